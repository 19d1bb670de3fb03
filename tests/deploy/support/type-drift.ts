type MaxDepth = 9;
// biome-ignore lint/complexity/noBannedTypes: every function counts, whatever its signature
type AnyFunction = Function;

type NameOf<T> = string extends T
  ? 'string'
  : number extends T
    ? 'number'
    : T extends string | number | boolean | null
      ? `${T}`
      : never;

/** Flattens a type to strings such as `.access.default = public`, since assignability overlooks an optional key. */
type Leaves<T, Path extends string = '', Depth extends 0[] = []> = Depth['length'] extends MaxDepth
  ? never
  : unknown extends T
    ? `${Path} = unknown`
    : T extends AnyFunction
      ? `${Path} = function`
      : T extends readonly (infer Item)[]
        ? Leaves<Item, `${Path}[]`, [...Depth, 0]>
        : T extends object
          ? keyof { [Key in keyof T as KeyLeaves<T[Key], Key, Path, [...Depth, 0]>]: 0 }
          : `${Path} = ${NameOf<T>}`;

type KeyLeaves<Value, Key, Path extends string, Depth extends 0[]> = string extends Key
  ? unknown extends Value
    ? never
    : Leaves<Value, `${Path}.*`, Depth>
  : Leaves<Value, `${Path}.${Key & string}`, Depth>;

/** Where the source takes anything, the published type may be narrower. */
type Narrowed<Leaf> = Leaf extends `${infer Path} = unknown` ? `${Path}${' ' | '[' | '.'}${string}` : never;

/** Each leaf that only one of the two types has. */
export type Drift<Published, Source> = Exclude<
  Exclude<Leaves<Published>, Leaves<Source>> | Exclude<Leaves<Source>, Leaves<Published>>,
  Narrowed<Leaves<Source>>
>;

/** Makes every key required, so that assigning two recursive types to each other also compares their optional keys. */
export type Exact<T> = T extends (...args: infer Args) => infer Result
  ? { args: Exact<Args>; result: Exact<Result> }
  : T extends object
    ? { [Key in keyof T]-?: Exact<T[Key]> }
    : T;
