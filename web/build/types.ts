// Writes the types of the npm exports, each as one file that holds only what its exports reach.
import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import ts from "typescript";

const source = (name: string): string => resolve("web/src", name).replaceAll("\\", "/");

/** The element's events, for its users' listeners. They bubble, so any target may hear them. */
const EVENTS = `
import type { ScoreDetail, StepDetail } from "./lesson/element";
export type { ScoreDetail, StepDetail };
declare global {
  interface GlobalEventHandlersEventMap {
    "batten-ready": CustomEvent<StepDetail>;
    "batten-step": CustomEvent<StepDetail>;
    "batten-change": CustomEvent<{ state: string }>;
    "batten-score": CustomEvent<ScoreDetail>;
    "batten-error": CustomEvent<{ message: string }>;
  }
}`;

/** Each entry point, and what its types have besides its own declarations. */
const ENTRIES = { batten: EVENTS, geometry: "" };

/** Types are checked by the tests, so they need not be here. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  strict: true,
  types: [],
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
};

/** A program of the declarations of the entry points and of all that they import. */
function declarations(): ts.Program {
  const texts = new Map<string, string>();
  const paths = (ending: string): string[] =>
    Object.keys(ENTRIES).map((name) => source(name + ending));
  ts.createProgram(paths(".ts"), OPTIONS).emit(undefined, (path, text) => texts.set(path, text));
  for (const [name, more] of Object.entries(ENTRIES)) {
    const path = source(`${name}.d.ts`);
    const text = texts.get(path);
    if (text === undefined) throw new Error(`TypeScript wrote no declarations for ${name}.ts`);
    texts.set(path, text + more);
  }
  const host = ts.createCompilerHost(OPTIONS, true);
  host.fileExists = (path) =>
    texts.has(path) || (path.endsWith(".d.ts") && ts.sys.fileExists(path));
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  return ts.createProgram(paths(".d.ts"), { ...OPTIONS, noLib: true }, host);
}

/** Private members, and those keyed by a symbol that only the site has. */
function isInternal(node: ts.Node): boolean {
  if (!ts.isClassElement(node) || !node.name) return false;
  return ts.isPrivateIdentifier(node.name) || ts.isComputedPropertyName(node.name);
}

/** With its comment, and without `export` or internal members. */
function textOf(statement: ts.Node): string {
  const comment = ts.getJSDocCommentsAndTags(statement).map((doc) => `${doc.getText()}\n`);
  const members = ts.isClassDeclaration(statement) ? statement.members.filter(isInternal) : [];
  const text = members.reduce(
    (rest, member) => rest.replace(member.getFullText(), ""),
    statement.getText(),
  );
  return comment.join("") + text.replace(/^export (declare )?/, "declare ");
}

function rollUp(program: ts.Program, name: string): string {
  const checker = program.getTypeChecker();
  const entry = program.getSourceFile(source(`${name}.d.ts`));
  const module = entry && checker.getSymbolAtLocation(entry);
  if (!module) throw new Error(`${name}.ts is not a module`);
  const [reached, meanings] = [new Set<ts.Node>(), new Map<string, ts.Symbol>()];

  const reach = (found: ts.Symbol): void => {
    const symbol = found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
    for (const declaration of symbol.declarations ?? []) {
      const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      if (ts.isSourceFile(node) || !ts.isSourceFile(node.parent)) continue;
      if (found.name !== symbol.name || (meanings.get(symbol.name) ?? symbol) !== symbol)
        throw new Error(`${found.name} must have one name and one meaning in ${name}'s types`);
      meanings.set(symbol.name, symbol);
      if (reached.has(node)) continue;
      reached.add(node);
      visit(node);
    }
  };
  const visit = (node: ts.Node): void => {
    if (isInternal(node)) return;
    if (ts.isImportTypeNode(node)) throw new Error(`Import ${node.getText()} by name`);
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol) reach(symbol);
    node.forEachChild(visit);
  };

  const exported = checker.getExportsOfModule(module);
  exported.forEach(reach);
  for (const global of entry.statements.filter(ts.isModuleDeclaration)) {
    reached.add(global);
    global.body?.forEachChild(visit);
  }
  const names = exported.map((symbol) => symbol.name).sort();
  return `${[...reached].map(textOf).join("\n\n")}\n\nexport { ${names.join(", ")} };\n`;
}

export async function writeTypes(folder: string): Promise<void> {
  const program = declarations();
  for (const name of Object.keys(ENTRIES))
    await writeFile(`${folder}/${name}.d.ts`, rollUp(program, name));
}
