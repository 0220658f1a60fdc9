// A learner's code runs in workers of an unseen frame. A sandboxed frame cannot reach the saved
// work, and where the browser gives it a process of its own, code that eats all the memory ends the
// frame and not the page.

/** It obeys the `FrameOrder`s that come on the port. */
const LAUNCHER = `onmessage = ({ data: harness, ports: [judge] }) => {
  onmessage = null;
  const url = URL.createObjectURL(new Blob([harness], { type: 'text/javascript' }));
  const workers = new Map();
  judge.onmessage = ({ data: { op, id }, ports }) => {
    if (op === 'ping') judge.postMessage(0);
    if (op === 'start') workers.set(id, new Worker(url)).get(id).postMessage(0, ports);
    if (op === 'end') workers.get(id).terminate(), workers.delete(id);
  };
};`;

/** Removing the frame ends all its workers. */
export function openSandboxFrame(harness: string, judge: MessagePort): HTMLElement {
  const frame = document.createElement('iframe');
  frame.sandbox.add('allow-scripts');
  // It is one pixel and not hidden, since a browser may slow the process of a hidden frame.
  Object.assign(frame, { id: 'sandbox', ariaHidden: 'true', tabIndex: -1 });
  frame.srcdoc = `<script>${LAUNCHER}</script>`;
  frame.onload = () => frame.contentWindow?.postMessage(harness, '*', [judge]);
  return document.body.appendChild(frame);
}
