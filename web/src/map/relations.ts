import type { Relation } from "../engine/protocol";

/** The relations that Choose and the map offer, each with its title. */
export const RELATIONS: readonly (readonly [Relation, string])[] = [
  ["plain", "Any redex"],
  ["context-sensitive", "Context-sensitive"],
  ["on-demand-rewriting", "On-demand rewriting"],
  ["lazy", "Lazy rewriting"],
  ["rules", "The rl rules"],
];

/** Under this relation a step is one `rl` rule, after which the strategy evaluates the term. */
export const RULES: Relation = "rules";
