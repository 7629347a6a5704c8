/** Writes the TypeScript side of a module's C declarations. docs/architecture.md has the rules. */
import type { Declarations, Member } from "./clang";

/** How a C type is spelt as a TypeScript type, and as an expression of web/boundary/codecs.ts. */
interface Binding {
  type: string;
  codec: string;
  hasFields?: boolean;
}

const PLAIN: Record<string, Binding> = {
  bool: { type: "boolean", codec: "c.bool" },
  int: { type: "number", codec: "c.int" },
  uint32_t: { type: "number", codec: "c.unsigned" },
  int64_t: { type: "number", codec: "c.long" },
  double: { type: "number", codec: "c.double" },
  "const char *": { type: "string", codec: "c.text" },
  sr_error: { type: "void", codec: "c.error" },
  sr_vec3: { type: "Vec3", codec: "c.vec3" },
};
const TYPED_ARRAYS: Record<string, Binding> = {
  uint8_t: { type: "Uint8Array", codec: "c.bytes" },
  double: { type: "Float64Array", codec: "c.doubles" },
};

const camel = (name: string): string =>
  name.toLowerCase().replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const typeName = (name: string): string => camel(name.replace(/^sr/, ""));

/** The count of `points` is `point_count`, or else a `count` that follows it. */
function countOf(member: Member, all: Member[]): Member | undefined {
  if (!/[*\]]$/.test(member.type) || member.type === "const char *") return undefined;
  const next = all[all.indexOf(member) + 1];
  const named = all.find(({ name }) => name === member.name.replace(/s$/, "_count"));
  return [named, next?.name === "count" ? next : undefined].find((count) => count?.type === "int");
}

/** An enum's names, without the words that they all start with, or the count that ends them. */
function choicesOf(names: string[]): string[] {
  const shared = /^(\w+_)\w+(?: \1\w+)*$/.exec(names.join(" "))?.[1] ?? "";
  return names.map((name) => camel(name.slice(shared.length))).filter((name) => name !== "count");
}

class Writer {
  /** Each struct's, after those that it uses. */
  readonly definitions = new Map<string, string>();

  constructor(readonly c: Declarations) {}

  bind(cType: string, where: string): Binding {
    const type = typeName(cType);
    const [, constant, target] = /^(const )?(\w+) \*$/.exec(cType) ?? [];
    if (PLAIN[cType]) return PLAIN[cType];
    if (this.c.enums.has(cType)) return { type, codec: `c.choice(${type})` };
    if (this.c.structs.has(cType)) {
      this.#define(cType);
      return { type, codec: `${type}Codec`, hasFields: true };
    }
    if (target && constant) {
      const binding = this.bind(target, where);
      return { ...binding, codec: `c.pointer(${binding.codec})` };
    }
    if (target) return { type: `Handle<"${target}">`, codec: "c.handle" };
    throw new Error(`${where}: a ${cType} cannot cross to TypeScript`);
  }

  /** Leaves out the counts, which go with their lists. */
  bindAll(all: Member[], owner: string): (Member & Binding)[] {
    const counts = all.map((member) => countOf(member, all));
    return all
      .filter((member) => !counts.includes(member))
      .map((member) => {
        const where = `${owner}, ${member.name}`;
        const count = countOf(member, all);
        const [, item = "", capacity] = /(\w+) ?(?:\*|\[(\d+)\])$/.exec(member.type) ?? [];
        if (!count && !capacity) return { ...member, ...this.bind(member.type, where) };
        if (count && this.c.functions.has(owner) && count !== all[all.indexOf(member) + 1])
          throw new Error(`${where}: expected its count to come next`);

        const run = TYPED_ARRAYS[item] ?? this.#bindItems(item, where);
        const toCount = count ? `, ${count.offset - member.offset}` : "";
        const start = capacity ? `c.array(${run.codec}, ${capacity}` : `c.list(${run.codec}`;
        return { ...member, ...run, codec: `${start}${toCount})` };
      });
  }

  #bindItems(item: string, where: string): Binding {
    const { type, codec, hasFields } = this.bind(item, where);
    return { type: `${type}[]`, codec: `c.items(${codec})`, hasFields };
  }

  #define(name: string): void {
    const { fields = [], size } = this.c.structs.get(name) ?? {};
    // The ABI would pass it as that field, and not by its address.
    if (fields.length === 1) throw new Error(`${name}: expected more than one field`);
    const bound = this.bindAll(fields, name);
    this.definitions.set(
      name,
      `export interface ${typeName(name)} {
${bound.map(({ name, type }) => `  ${camel(name)}: ${type};`).join("\n")}
}
const ${typeName(name)}Codec = /* @__PURE__ */ c.struct(${size}, [
${bound.map(({ name, offset, codec }) => `  ["${camel(name)}", ${offset}, ${codec}],`).join("\n")}
]);`,
    );
  }

  /** Returns a function's signature, and the expression that calls it. */
  bindFunction(name: string): [signature: string, value: string] {
    const { parameters = [], result = "void" } = this.c.functions.get(name) ?? {};
    const bound = this.bindAll(parameters, name);
    const returned = result === "void" ? undefined : this.bind(result, name);
    if ([result, ...parameters.map(({ type }) => type)].includes("int64_t"))
      throw new Error(`${name}: an int64_t can cross only as a field`);
    const generics = bound.flatMap(({ type, hasFields }, i) =>
      hasFields ? `A${i} extends Given<${type}>` : [],
    );
    const list = bound.map(
      ({ name, type, hasFields }, i) =>
        `${camel(name)}: ${hasFields ? `A${i} & NoStrays<A${i}, ${type}>` : `Given<${type}>`}`,
    );
    const orNull = returned?.codec === "c.handle" ? " | undefined" : "";
    const codecs = `[${bound.map(({ codec }) => codec).join(", ")}]`;
    return [
      `${generics[0] ? `<${generics}>` : ""}(${list.join(", ")}): ${returned?.type ?? "void"}${orNull}`,
      `bound(instance, "${name}", ${codecs}${returned ? `, ${returned.codec}` : ""})`,
    ];
  }
}

/** `rename` takes a function's name, without its prefix, to its name in TypeScript. */
export function writeBindings(c: Declarations, prefix: string, rename = camel): string {
  const writer = new Writer(c);
  const functions = [...c.functions.keys()].map((name) => [
    rename(name.slice(prefix.length)),
    ...writer.bindFunction(name),
  ]);
  const enums = [...c.enums].map(
    ([
      name,
      names,
    ]) => `export const ${typeName(name)} = ${JSON.stringify(choicesOf(names))} as const;
export type ${typeName(name)} = (typeof ${typeName(name)})[number];`,
  );
  return `// Derived from C by web/tools/derive.ts.
import { bound, type Instance } from "../../web/boundary/calls";
import * as c from "../../web/boundary/codecs";
import type { Given, Handle, NoStrays, Vec3 } from "../../web/boundary/types";

${[...c.constants].map(([name, value]) => `export const ${name.slice(3)} = ${value};`).join("\n")}

${[...enums, ...writer.definitions.values()].join("\n\n")}

export interface Exports {
${functions.map(([name, signature]) => `  ${name}${signature};`).join("\n")}
}

export const bind = (instance: Instance): Exports => ({
${functions.map(([name, , value]) => `  ${name}: ${value},`).join("\n")}
});
`;
}
