/** Reads C declarations with Clang: names and types from its syntax tree, offsets from its layouts. */
import { exec } from "node:child_process";
import { promisify } from "node:util";

/** A field or a parameter. `type` is as the source spells it. */
export interface Member {
  name: string;
  type: string;
  offset: number;
}

export interface Declarations {
  functions: Map<string, { parameters: Member[]; result: string }>;
  structs: Map<string, { fields: Member[]; size: number }>;
  /** Those that count up from zero. */
  enums: Map<string, string[]>;
  /** The enumerators whose values are stated. */
  constants: Map<string, number>;
}

interface Node {
  kind: string;
  name: string;
  type: { qualType: string };
  value?: string;
  inner?: Node[];
}

const childrenOf = (node: Node, kind: string): Node[] =>
  node.inner?.filter((child) => child.kind === kind) ?? [];

const membersOf = (node: Node, kind: string, offsets: number[] = []): Member[] =>
  childrenOf(node, kind).map(({ name, type }, index) => ({
    name,
    type: type.qualType.replace(/\b_Bool\b/, "bool"),
    offset: offsets[index] ?? 0,
  }));

const statedValue = (node: Node): string | undefined =>
  node.kind === "ConstantExpr" ? node.value : node.inner?.map(statedValue).find(Boolean);

/** In bytes, where Clang gives bits. */
function layoutOf(dump: string, name: string): { size: number; offsets: number[] } {
  const pattern = `^Type: (?:struct )?${name}\\s[^>]*?\\bSize:(\\d+)[^>]*?FieldOffsets: \\[(.*)\\]`;
  const [, size, offsets] = new RegExp(pattern, "m").exec(dump) ?? [];
  if (!offsets) throw new Error(`Clang gave no layout for ${name}`);
  return { size: Number(size) / 8, offsets: offsets.split(",").map((bits) => Number(bits) / 8) };
}

/**
 * `compile` is a compiler with its options and files. Of their functions, this reads those that
 * are marked EXPORT and start with `prefix`.
 */
export async function readDeclarations(
  compile: string,
  cwd: string,
  prefix: string,
): Promise<Declarations> {
  const dump = async (filter: string, ...more: string[]): Promise<string> => {
    const options = ["-ast-dump=json", "-ast-dump-filter", filter, ...more];
    const command = `${compile} -w -fsyntax-only -Xclang ${options.join(" -Xclang ")}`;
    return (await promisify(exec)(command, { cwd, maxBuffer: 2 ** 29 })).stdout;
  };
  // Unfiltered, the system's headers add 40 MB for each file.
  const dumps = await Promise.all([
    dump(prefix, "-fdump-record-layouts-simple", "-fdump-record-layouts-complete"),
    dump("sr_"),
    dump("SR_"),
  ]);
  const found: Declarations = {
    functions: new Map(),
    structs: new Map(),
    enums: new Map(),
    constants: new Map(),
  };
  for (const json of dumps.flatMap((text) => text.match(/^\{$.*?^\}/gms) ?? [])) {
    const node: Node = JSON.parse(json);
    const { kind, name = "" } = node;
    // A filter matches anywhere in a name.
    if (!name.startsWith(prefix) && !/^sr_/i.test(name)) continue;
    if (kind === "FunctionDecl" && childrenOf(node, "UsedAttr")[0]) {
      const result = node.type.qualType.replace(/ ?\(.*/, "").replace("_Bool", "bool");
      found.functions.set(name, { parameters: membersOf(node, "ParmVarDecl"), result });
    } else if (childrenOf(node, "FieldDecl")[0] && !found.structs.has(name)) {
      const { size, offsets } = layoutOf(dumps[0], name);
      found.structs.set(name, { fields: membersOf(node, "FieldDecl", offsets), size });
    } else if (kind === "EnumDecl" && !statedValue(node)) {
      const names = childrenOf(node, "EnumConstantDecl").map((constant) => constant.name);
      found.enums.set(name, names);
    } else if (kind === "EnumConstantDecl" && statedValue(node))
      found.constants.set(name, Number(statedValue(node)));
  }
  return found;
}
