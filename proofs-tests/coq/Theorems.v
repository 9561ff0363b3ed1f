(** The results. Definitions.v says what they mean, and which paper the numbers refer to. *)

From Headcount Require Import Definitions Minimum Thinning Convexity KConvexity Shortage.
From Headcount Require Import Bellman BoundA BoundB Policy Rational RationalCorrect.
From Headcount Require Import ShockDefinitions Shocks.
Local Open Scope R_scope.

(** [thin] is the paper's expectation, with k leavers out of y. *)
Theorem thinning_is_binomial_sum p y f :
  thin (1 - p) f y = sum_f_R0 (fun k => binomial_pmf y p k * f (y - k)%nat) y.
Proof. exact (thin_as_sum p y f). Qed.

(** Periods without a hire act as one, so Proposition 1 holds for a whole cycle. *)
Theorem thinning_composes q r y f : thin q (thin r f) y = thin (q * r) f y.
Proof. exact (thin_thin q r y f). Qed.

(** Lemma 2 and Proposition 1. *)
Theorem shortage_convex d t :
  valid d -> period d t ->
  let p := turnover d t in
  let W := required_staff d t in
  let g := shortage W (1 - p) in
  convex g /\ convex (L d t) /\
  forall y, g (S y) - g y = - (1 - p) * (1 - binomial_cdf y p (Z.of_nat y - Z.of_nat W)).
Proof. exact (one_period_shape d t). Qed.

(** The lemma of Appendix A. *)
Theorem thinning_preserves_convexity f q : 0 <= q <= 1 -> convex f -> convex (thin q f).
Proof. auto using thin_convex. Qed.

(** Lemma 5. *)
Theorem binomial_k_convex_iff K f : binomial_k_convex K f <-> k_convex K f.
Proof. exact (binomial_k_convex_equiv K f). Qed.

(** Lemmas 3(c) and 4. *)
Theorem thinning_preserves_k_convexity K f q :
  0 <= q <= 1 -> k_convex K f \/ binomial_k_convex K f -> k_convex K (thin q f).
Proof. intros Hq [H|H]; auto using thin_k_convex, binomial_k_convex_thin. Qed.

(** Theorem 1. *)
Theorem s_S_optimal d :
  valid d ->
  (forall t, period d t -> fixed_cost_falls d t) ->
  (forall t, period d t -> growth d t) ->
  (exists C, solves_bellman d C) /\
  forall C t, solves_bellman d C -> period d t ->
    k_convex (fixed_cost d t) (G d C t) /\
    k_convex (fixed_cost d t) (C t) /\
    exists s target, s_S_policy d C t s target.
Proof. exact (solvable_and_structured d). Qed.

(** Theorem 1 in the model of ShockDefinitions.v. *)
Theorem s_S_optimal_under_shocks d shocks :
  valid d -> valid_shocks shocks ->
  (forall t, period d t -> fixed_cost_falls d t) ->
  (forall t, period d t -> 0 < Shocked.marginal_cost d shocks t) ->
  (exists C, Shocked.solves_bellman d shocks C) /\
  forall C t, Shocked.solves_bellman d shocks C -> period d t ->
    k_convex (fixed_cost d t) (Shocked.G d shocks C t) /\
    k_convex (fixed_cost d t) (C t) /\
    exists s target, Shocked.s_S_policy d shocks C t s target.
Proof.
  split; [now apply shocked_solvable|]. intros C t HC Ht.
  apply shocked_step, (shocked_later_shape d shocks), Ht; trivial.
Qed.

Theorem bellman_unique d C D :
  solves_bellman d C -> solves_bellman d D -> forall t x, period d t -> C t x = D t x.
Proof. exact (solution_unique d C D). Qed.

(** C in terms of G, where y minimises G over all the levels from x on. *)
Theorem bellman_min_form d C t x y :
  valid d -> solves_bellman d C -> period d t -> minimiser (G d C t) x y ->
  C t x = Rmin (G d C t x) (fixed_cost d t + G d C t y) - hire_cost d t * INR x.
Proof. intros Hd [_ HC] Ht. apply value_as_min; auto. Qed.

(** Bound A, from any reference point. *)
Theorem level_bound_sound d C t N :
  valid d -> solves_bellman d C -> period d t -> bound_A d t N -> level_bound d C t N.
Proof. auto using bound_A_sound, solves_bellman_after. Qed.

(** Bound A from a minimiser of M, where the side condition holds of itself. *)
Theorem level_bound_from_minimiser d C t m n N :
  valid d -> solves_bellman d C -> period d t -> fixed_cost_falls d t ->
  minimiser (M d t) 0 m -> (m <= n <= N)%nat ->
  M d t m + discount d * next d (fixed_cost d) t <= M d t n ->
  level_bound d C t N.
Proof. eauto using level_bound_sound, bound_A_at_minimiser. Qed.

(** Bound B, which asks nothing of the fixed costs. *)
Theorem marginal_bound_sound d C t N :
  valid d -> solves_bellman d C -> period d t -> bound_B d t N ->
  level_bound d C t N /\ forall x y, (N <= x <= y)%nat -> G d C t x <= G d C t y.
Proof. split; eauto using bound_B_sound, G_rises, solves_bellman_after. Qed.

(** Under either bound the search may stop at N: [window_min f x n] is the
    minimum of f x, ..., f (x + n). *)
Theorem truncation_exact d C t N x :
  valid d -> solves_bellman d C -> period d t -> level_bound d C t N -> (x <= N)%nat ->
  C t x = Rmin (G d C t x) (fixed_cost d t + window_min (G d C t) x (N - x))
          - hire_cost d t * INR x.
Proof. intros Hd [_ HC] Ht. apply value_truncated; auto. Qed.

(** The fractions that Rational.v computes are the real G and C. *)
Theorem rational_recursion_exact r :
  check r = true ->
  let d := to_real r in
  (exists C, solves_bellman d C) /\
  forall C t y, solves_bellman d C -> period d t -> (y <= top_level r)%nat ->
    Q2R (G_entry (evaluate r) t y) = G d C t y /\
    Q2R (C_entry (evaluate r) t y) = C t y.
Proof. exact (evaluate_correct r). Qed.
