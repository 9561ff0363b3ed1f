(** The error analysis of docs/accuracy.md, with the constants of lib/core. AccuracyDefinitions.v
    says what the statements mean, and AccuracyExamples.v meets the hypotheses of each. *)

From Coq Require Import Lia Lra.
From Headcount Require Import AccuracyDefinitions Bellman ErrorsAdd Scan RoundedAverage Tails.
From Headcount Require Import Smoothness Remainder.

(** D is what was computed on the levels up to N t, and e t bounds the error that period t adds of
    its own. The error against the true C, which has no highest level, is their discounted sum. *)
Theorem bellman_errors_add d C D (N : nat -> nat) (e : nat -> R) :
  valid d -> solves_bellman d C ->
  (forall t, period d t -> level_bound d C t (N t) /\ (N t <= N (S t))%nat) ->
  (forall x, D (S (horizon d)) x = 0) ->
  (forall t x, period d t -> (x <= N t)%nat -> Rabs (D t x - bellman_step d D t (N t) x) <= e t) ->
  forall t x, period d t -> (x <= N t)%nat -> Rabs (D t x - C t x) <= discounted_sum d e t.
Proof. intros Hd. now apply errors_add. Qed.

(** The scan sees K and its own sums rounded, and G only as [value], which lacks a [common] part.
    Each choice that it calls sure is the decision, and a target that it calls sure is S. *)
Theorem decision_scan_sound d C t N add value rounded_K common J_error size tolerance margin :
  valid d -> period d t -> level_bound d C t N ->
  (forall a b, Rabs (add a b - (a + b)) <= roundoff * Rabs (a + b)) ->
  Rabs (rounded_K - fixed_cost d t) <= roundoff * fixed_cost d t ->
  0 <= J_error <= size ->
  (forall y, (y <= N)%nat ->
     Rabs (value y) <= 1.01 * size /\
     Rabs (value y + common - G d C t y) <= J_error + 8 * roundoff * size) ->
  0 <= tolerance -> 2 * J_error + 32 * roundoff * size <= margin ->
  (forall x, (x < N)%nat -> scan_sure add value rounded_K tolerance margin N x ->
     decision d C t x (scan_choice add value rounded_K tolerance margin N x)) /\
  (target_sure add value tolerance margin N 0 ->
     least (minimiser (G d C t) 0) (target (scanned add value tolerance margin N 0))).
Proof.
  intros Hd Ht [Hcost HG] **. assert (0 <= fixed_cost d t) by now apply Hd. split.
  - intros x Hx. specialize (Hcost x). rewrite Nat.max_r in Hcost by lia.
    eapply scan_choice_best; eauto using cost_stay, cost_hire.
  - eapply scan_target_best; eauto.
Qed.

(** [Triangle::relative_error], in any order of summation and with or without fused multiply-add.
    A weight may have two roundings, or be dropped when it is about [negligible]. *)
Theorem rounded_average_error fused order weight q f count M :
  0 <= q <= 1 ->
  (forall j, (j <= 31)%nat -> Permutation (order j) (seq 0 (S j))) ->
  (forall j k, (k <= j <= 31)%nat ->
     Rabs (weight j k - binomial_pmf j q k) <=
       2 * roundoff * binomial_pmf j q k + 2 * negligible) ->
  INR count <= 2 ^ 25 -> (forall k, (k < count)%nat -> Rabs (f k) <= M) ->
  forall y, (y < count)%nat ->
  Rabs (triangle fused order weight f y - thin q f y) <=
  INR (count / 31 + 1) * 35 * roundoff * M + underflow_error.
Proof. intros. now apply triangle_close. Qed.

(** For X = Binomial(n, q), and any sigma at or above its deviation: the mass outside a [band], the
    mean excess E (X - need)+ that [shortfall] drops past one, and the [far_lower_tail]. *)
Theorem binomial_tail_bound q n sigma :
  0 <= q <= 1 -> 0 < sigma -> INR n * q * (1 - q) <= sigma ^ 2 ->
  let mean := INR n * q in
  (forall from to,
     (forall k, (k <= n)%nat -> Rabs (INR k - mean) < reach sigma -> (from <= k <= to)%nat) ->
     outside q from to n <= band_tail) /\
  (forall need, mean + reach sigma <= INR need ->
     thin q (fun k => INR (k - need)) n <= INR need * band_tail) /\
  (forall level, INR level <= mean ->
     let t := mean - INR level in
     shortage_probability (S level) q n <= exp (- (t ^ 2 / (2 * sigma ^ 2 + 2 * t / 3)))).
Proof.
  repeat split; [now apply outside_band | now apply excess_past_band | now apply lower_tail].
Qed.

(** For any f, and any ell up to sqrt((y + 1) p / q). *)
Theorem thinning_is_smooth q f m y ell :
  0 <= q <= 1 -> 0 < ell -> ell ^ 2 * q <= INR (y + 1) * (1 - q) ->
  Rabs (difference m (thin q f) y) <=
  sqrt (INR (fact m)) / ell ^ m * sqrt (thin q (fun k => f k ^ 2) (y + m)).
Proof. rewrite Nat.add_1_r. intros. now apply difference_bound. Qed.

(** [relative_remainder], for any 32 nodes in a panel of the levels first..last. *)
Theorem interpolation_remainder q f nodes first last y ell root_mean_square :
  0 <= q <= 1 -> length nodes = 32%nat -> NoDup nodes ->
  (forall x, In x (y :: nodes) -> (first <= x <= last)%nat) ->
  0 < ell -> ell ^ 2 * q <= INR (first + 1) * (1 - q) ->
  (forall n, (first <= n <= last)%nat -> sqrt (thin q (fun k => f k ^ 2) n) <= root_mean_square) ->
  Rabs (thin q f y - interpolant nodes (thin q f) y) <=
  Rabs (node_product nodes y) / (root_factorial * ell ^ 32) * root_mean_square.
Proof.
  rewrite Nat.add_1_r. intros Hq E **. rewrite <- E.
  apply thinning_remainder with first last; trivial.
  rewrite E. split; [unfold root_factorial; lra | exact root_factorial_low].
Qed.
