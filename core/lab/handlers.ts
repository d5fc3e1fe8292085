import type { Method, Params, Results } from './contract';

/** A call whose result is only ever null need return nothing. */
type Answer<Value> = [Value] extends [null] ? void : Value;

/** The code behind every call whose name matches `Names`. */
export type Handlers<Names extends string = Method> = {
  [M in Extract<Method, Names>]: (params: Params<M>) => Answer<Results[M]> | Promise<Answer<Results[M]>>;
};
