// Finds the operation that a call to `request` names, among those of the OpenAPI document.
import type { paths } from './api.js';

type Prefix = '/api/v1';

/** The routes that take a method, such as `/auth/sessions/{id}`. */
export type Route<M extends string> = M extends unknown
  ? {
      [Path in keyof paths]: [OperationAt<Path, M>] extends [never]
        ? never
        : Path extends `${Prefix}${infer Rest}`
          ? Rest
          : never;
    }[keyof paths]
  : never;

type OperationAt<Path, M extends string> = NonNullable<
  paths[Path & keyof paths][Lowercase<M> & keyof paths[Path & keyof paths]]
>;

/** Whether a path fills in a route's parameters, with one segment each. */
type Fills<Path, R> = R extends `${infer Head}{${string}}${infer Tail}`
  ? Path extends `${Head}${infer Rest}`
    ? Rest extends `${infer Value}/${infer After}`
      ? Value extends ''
        ? false
        : Fills<`/${After}`, Tail>
      : Rest extends ''
        ? false
        : Fills<'', Tail>
    : false
  : Path extends R
    ? true
    : false;

type Filled<Path, R> = R extends unknown ? (Fills<Path, R> extends true ? R : never) : never;

/** A route that is spelt out comes first, as `/admin/users/export` does before `/admin/users/{id}`. */
type RouteOf<Path, R> = [Extract<R, Path>] extends [never] ? Filled<Path, R> : Extract<R, Path>;

type Operation<M extends string, P> = M extends unknown
  ? P extends unknown
    ? OperationAt<`${Prefix}${RouteOf<P extends `${infer Path}?${string}` ? Path : P, Route<M>> & string}`, M>
    : never
  : never;

/** The names in a query string, as far as they are spelt out. */
type Names<Query> = Query extends `${infer Pair}&${infer Rest}`
  ? Names<Pair> | Names<Rest>
  : Query extends `${infer Name}=${string}`
    ? string extends Name
      ? never
      : Name
    : never;

type QueryOf<O> = O extends { parameters: { query?: infer Query } }
  ? [NonNullable<Query>] extends [never]
    ? never
    : keyof NonNullable<Query>
  : never;

/** Those of the paths `P` that have no operation, or a query that it does not take. */
type Strays<M extends string, P> = P extends unknown
  ? [Operation<M, P>] extends [never]
    ? P
    : Names<P extends `${string}?${infer Query}` ? Query : ''> extends QueryOf<Operation<M, P>>
      ? never
      : P
  : never;

/** Whether even the start of the path is unknown, as with `string`. */
type IsOpen<P extends string> = `?${P}` extends P ? true : false;

export type Checked<M extends string, P extends string> =
  IsOpen<P> extends true ? never : [Strays<M, P>] extends [never] ? P : Exclude<Route<M>, P>;

export type Unchecked<P extends string> = IsOpen<P> extends true ? P : never;

type Json<Message> = Message extends { content: { 'application/json': infer Value } } ? Value : never;

type BodyFor<O> = [O] extends [{ requestBody: infer Body }]
  ? [body: Json<Body>]
  : [body?: O extends unknown ? OrEmpty<Json<O['requestBody' & keyof O]>> : never];

type OrEmpty<Value> = [Value] extends [never] ? Record<string, never> : Value;

export type BodyOf<M extends string, P> = BodyFor<Operation<M, P>>;

export type AnswerTo<M extends string, P> =
  Operation<M, P> extends { responses: infer Answers } ? Json<Answers[keyof Answers]> : never;
