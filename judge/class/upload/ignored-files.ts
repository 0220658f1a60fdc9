// What a name alone tells about a file or folder that was handed in.

/** Left by systems and tools. Dotted names cover .git, `._` files, and the kit's own backups. */
export const isIgnored = (name: string) =>
  /^(\..*|__MACOSX|node_modules|site-packages|Thumbs\.db|desktop\.ini|Icon\r)$/is.test(name);

export const isZip = (name: string) => /\.zip$/i.test(name);

/** Only a zip can be read, but the others must be reported and not passed over. */
export const isArchive = (name: string) => /\.(zip|7z|rar|tar|tgz|tar\.(gz|bz2|xz))$/i.test(name);
