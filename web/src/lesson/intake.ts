// Files that are dropped on a lesson or pasted into it. The code that opens them loads on demand.
import { acceptDrops, messageOf } from "../shared/dom";
import type { Session } from "./session";

/** Opens the first of some files, or the file at an address. */
export async function openFiles(session: Session, source: File[] | string): Promise<void> {
  try {
    const { openAddress, openFirst } = await import("./files");
    await (typeof source === "string" ? openAddress(session, source) : openFirst(session, source));
  } catch (error) {
    session.tell({ problem: `The file could not be opened: ${messageOf(error)}` });
  }
}

export function acceptFiles(session: Session, page: HTMLElement): void {
  acceptDrops(page, (files) => void openFiles(session, files));
  const paste = (event: ClipboardEvent): void => {
    const path = event.composedPath();
    const root = page.getRootNode() as ShadowRoot;
    // A paste outside any field goes to the document, so it counts if the lesson has the focus,
    // or is the only one on a page where nothing has.
    const alone =
      document.activeElement === document.body &&
      document.querySelectorAll("batten-lesson").length === 1;
    if (!path.includes(page) && !root.activeElement && !alone) return;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const files = [...(event.clipboardData?.files ?? [])];
    const table = /\d.*[\r\n]+.*\d/s.test(text);
    const inField = path[0] instanceof HTMLInputElement && !path[0].closest(".points");
    if (inField || (!table && (text !== "" || files.length === 0))) return;
    event.preventDefault();
    void openFiles(session, table ? [new File([text], "The pasted text")] : files);
  };
  document.addEventListener("paste", paste, { signal: session.signal });
}
