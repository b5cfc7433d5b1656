// What TypeScript can tell from a template that is a literal.

type Scalar = string | number | boolean | bigint | null | undefined;

/** A variable's value: text or a number, or a list, record or `Map` of those. `null` and `undefined` leave it out. */
export type TemplateValue = Scalar | readonly Scalar[] | Readonly<Record<string, Scalar>> | ReadonlyMap<string, Scalar>;

type Listed<List extends string> = List extends `${infer First},${infer Rest}` ? First | Listed<Rest> : List;

/** Each variable with its modifier, as `[operator, 'name*']`. Only the first of a list has no separator before it. */
type Specs<Text extends string, Found = never> = Text extends `${string}{${infer Inside}}${infer Rest}`
  ? Specs<Rest, Found | SpecsOf<Inside>>
  : Found;
type SpecsOf<Inside extends string> = Inside extends `${'#' | '.' | '/' | ';' | '?' | '&'}${infer List}`
  ? ['optional', Listed<List>]
  : (Inside extends `+${infer List}` ? List : Inside) extends infer List extends string
    ? List extends `${infer First},${infer Rest}`
      ? ['required', First] | ['optional', Listed<Rest>]
      : ['required', List]
    : never;

type NameOf<Spec> = Spec extends `${infer Name}*`
  ? Name
  : Spec extends `${infer Name}:${string}`
    ? Name
    : Spec & string;
type Spec<Text extends string, Need> = Extract<Specs<Text>, [Need, string]>[1];
type Read<Each> = Each extends `${string}*` ? string[] : string;

/** The names of a template's variables. */
export type VariableName<Text extends string> = string extends Text ? string : NameOf<Spec<Text, string>>;

/** What `expand` takes. */
export type TemplateValues<Text extends string> = { readonly [Name in VariableName<Text>]?: TemplateValue };

/** What `match` gives. */
export type TemplateMatch<Text extends string> = string extends Text
  ? Record<string, string | string[]>
  : { [Each in Spec<Text, 'required'> as NameOf<Each>]: Read<Each> } & {
      [Each in Spec<Text, 'optional'> as NameOf<Each>]?: Read<Each>;
    };
