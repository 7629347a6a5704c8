/** How C's types look to TypeScript. The derived files in build/boundary are made of these. */
export type Vec3 = [number, number, number];

/** A pointer that only C may look through. */
export type Handle<Name extends string> = number & { readonly pointsTo: Name };

/** What may be passed for a `T`. A field that is left out is zero. */
export type Given<T> = T extends number | boolean | string | undefined | Vec3 | ArrayBufferView
  ? T
  : T extends (infer Item)[]
    ? readonly Given<Item>[]
    : { [Field in keyof T]?: Given<T[Field]> };

/** Refuses each field of `A` that C's `T` lacks. TypeScript itself lets a spread bring them in. */
export type NoStrays<A, T> = T extends number | boolean | string | Vec3 | ArrayBufferView
  ? unknown
  : A extends readonly (infer Item)[]
    ? readonly NoStrays<Item, T extends (infer Own)[] ? Own : never>[]
    : { [Field in keyof A]: Field extends keyof T ? NoStrays<A[Field], T[Field]> : never };
