/**
 * Runs a spec or a trace, as a handout holds it, and gives its default export. A module that
 * `available` lacks may be imported, since generators often do, but throws when it is called.
 */
export function runCourseCode(
  code: string,
  available: (name: string) => unknown,
  onLacking?: (name: string) => void,
): unknown {
  const lacking = (name: string): object => {
    function refuse(): never {
      onLacking?.(name);
      throw new Error(`it uses ${name}, which a browser does not have`);
    }
    const get = (_: unknown, key: PropertyKey) =>
      key === '__esModule' ? undefined : lacking(name);
    // An `import` reads a copy of the module, which inherits from its prototype.
    return new Proxy(refuse.bind(null), { get, getPrototypeOf: () => new Proxy({}, { get }) });
  };
  const require = (name: string) => available(name.replace(/^node:/, '')) ?? lacking(name);
  const module = { exports: { default: undefined } };
  new Function('module', 'exports', 'require', code)(module, module.exports, require);
  return module.exports.default;
}
