/** Moves values in and out of WASM memory. The derived files give the offsets, and the types. */
import type { Vec3 } from "./types";

export interface Heap {
  view: DataView;
  /** Returns the address of zeros that last until the call ends. It may replace `view`. */
  take(bytes: number): number;
}

export interface Codec<T = unknown> {
  size: number;
  read(heap: Heap, address: number): T;
  write(heap: Heap, address: number, value: T): void;
  /** Returns the arguments that stand for a value. */
  pass(heap: Heap, value: T): number[];
  /** Takes a function's result, if it is a single number. */
  receive?(heap: Heap, raw: number): T;
}

function scalar(kind: "Uint8" | "Int32" | "Uint32" | "Float64", size: number): Codec<number> {
  const [get, set] = [`get${kind}`, `set${kind}`] as const;
  return {
    size,
    read: ({ view }, address) => view[get](address, true),
    write: ({ view }, address, value) => view[set](address, value, true),
    pass: (_, value) => [value],
    receive: (_, raw) => (kind === "Uint32" ? raw >>> 0 : raw),
  };
}

export const int = scalar("Int32", 4);
export const unsigned = scalar("Uint32", 4);
export const double = scalar("Float64", 8);

export const long: Codec<number> = {
  ...double,
  read: ({ view }, address) => Number(view.getBigInt64(address, true)),
  write: ({ view }, address, value) => view.setBigInt64(address, BigInt(value), true),
};

/** A value that C holds as one number. */
const held = <T>(
  base: Codec<number>,
  decode: (raw: number, heap: Heap) => T,
  encode: (value: T, heap: Heap) => number,
): Codec<T> => ({
  size: base.size,
  read: (heap, address) => decode(base.read(heap, address), heap),
  write: (heap, address, value) => base.write(heap, address, encode(value, heap)),
  pass: (heap, value) => [encode(value, heap)],
  receive: (heap, raw) => decode(raw, heap),
});

export const bool = held(scalar("Uint8", 1), Boolean, Number);
export const handle = held(unsigned, (address) => address || undefined, Number);

export const choice = (names: readonly string[]): Codec<string> =>
  held(
    int,
    (index) => names[index] as string,
    (name) => names.indexOf(name),
  );

function readText(address: number, { view }: Heap): string {
  const bytes = new Uint8Array(view.buffer, address);
  return address ? new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))) : "";
}

export const text = held(unsigned, readText, (value, heap) =>
  store(heap, bytes, new TextEncoder().encode(`${value}\0`)),
);

export const error: Codec<string> = {
  ...text,
  receive(heap, address) {
    if (!address) return "";
    // It starts with the name of a field, which is in camel case on this side.
    const inCamelCase = (_: string, letter: string): string => letter.toUpperCase();
    throw new Error(readText(address, heap).replace(/_([a-z])(?=\w*:)/g, inCamelCase));
  },
};

function copy<T>(heap: Heap, codec: Pick<Codec<T>, "size" | "write">, value: T): number {
  const address = heap.take(codec.size);
  codec.write(heap, address, value);
  return address;
}

export const pointer = <T>(target: Codec<T>): Codec<T> =>
  held(
    unsigned,
    (address, heap) => target.read(heap, address),
    (value, heap) => copy(heap, target, value),
  );

/** A value that is passed as the address of a copy. */
const aggregate = <T>(codec: Omit<Codec<T>, "pass">): Codec<T> => ({
  ...codec,
  pass: (heap, value) => [copy(heap, codec, value)],
});

export const struct = (size: number, fields: [name: string, offset: number, Codec][]): Codec =>
  aggregate<Record<string, unknown>>({
    size,
    read: (heap, address) =>
      Object.fromEntries(fields.map(([name, at, codec]) => [name, codec.read(heap, address + at)])),
    write(heap, address, value) {
      for (const [name, at, codec] of fields)
        if (value[name] !== undefined) codec.write(heap, address + at, value[name]);
    },
  });

export const vec3 = aggregate<Vec3>({
  size: 24,
  read: (heap, at) => [
    double.read(heap, at),
    double.read(heap, at + 8),
    double.read(heap, at + 16),
  ],
  write(heap, address, value) {
    for (let axis = 0; axis < 3; axis++) double.write(heap, address + 8 * axis, value[axis] ?? 0);
  },
});

/** Items that lie one after another. */
interface Run<T extends ArrayLike<unknown> = ArrayLike<unknown>> {
  itemSize: number;
  read(heap: Heap, address: number, count: number): T;
  write(heap: Heap, address: number, values: T): void;
}

export const items = (item: Codec): Run<unknown[]> => ({
  itemSize: item.size,
  read: (heap, address, length) =>
    Array.from({ length }, (_, index) => item.read(heap, address + index * item.size)),
  write(heap, address, values) {
    for (const [index, value] of values.entries())
      item.write(heap, address + index * item.size, value);
  },
});

const numbers = (Kind: typeof Uint8Array | typeof Float64Array): Run<ArrayLike<number>> => ({
  itemSize: Kind.BYTES_PER_ELEMENT,
  read: ({ view }, address, count) => new Kind(view.buffer as ArrayBuffer, address, count).slice(),
  write: ({ view }, address, values) =>
    new Kind(view.buffer as ArrayBuffer, address, values.length).set(values),
});

export const bytes = numbers(Uint8Array);
export const doubles = numbers(Float64Array);

function store(heap: Heap, run: Run, values: ArrayLike<unknown>): number {
  const address = heap.take(values.length * run.itemSize);
  run.write(heap, address, values);
  return address;
}

/** A pointer and its count, which as a field lies `toCount` bytes further on. */
export const list = (run: Run, toCount = 0): Codec<ArrayLike<unknown>> => ({
  size: 4,
  read: (heap, at) => run.read(heap, unsigned.read(heap, at), int.read(heap, at + toCount)),
  write(heap, address, values) {
    unsigned.write(heap, address, store(heap, run, values));
    int.write(heap, address + toCount, values.length);
  },
  pass: (heap, values) => [store(heap, run, values), values.length],
});

/** An array in a struct. If it has no count, it is read whole. */
export const array = (run: Run, capacity: number, toCount?: number): Codec<ArrayLike<unknown>> =>
  aggregate({
    size: capacity * run.itemSize,
    read: (heap, at) => run.read(heap, at, toCount ? int.read(heap, at + toCount) : capacity),
    write(heap, address, values) {
      if (values.length > capacity) throw new RangeError(`expected at most ${capacity} items`);
      run.write(heap, address, values);
      if (toCount) int.write(heap, address + toCount, values.length);
    },
  });
