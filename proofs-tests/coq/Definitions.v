(** Everything that the statements in Theorems.v mention.

    Numbers refer to Chen, Rossi, Martin-Barragan and Tarim, "The optimality of
    an (s, S) hiring policy on a workforce planning problem with fixed
    recruitment costs and binomial turnover". The paper is the case of constant
    costs and discount 1. [S n] is n + 1, [INR] embeds the naturals in the
    reals, and subtraction of naturals stops at 0. *)

From Coq Require Export Reals.
Open Scope R_scope.

(** * The binomial law *)

(** E f(Binomial(y, q)), by de Casteljau's triangle. *)
Fixpoint thin (q : R) (f : nat -> R) (y : nat) : R :=
  match y with
  | O => f O
  | S n => thin q (fun k => (1 - q) * f k + q * f (S k)) n
  end.

Definition binomial_pmf (y : nat) (p : R) (k : nat) : R :=
  Binomial.C y k * p ^ k * (1 - p) ^ (y - k).

(** [sum_f_R0 f y] is f 0 + ... + f y. *)
Definition binomial_cdf (y : nat) (p : R) (z : Z) : R :=
  sum_f_R0 (fun k => if (Z.of_nat k <=? z)%Z then binomial_pmf y p k else 0) y.

(** g(y) = E (W - Binomial(y, q))+ *)
Definition shortage (W : nat) (q : R) : nat -> R := thin q (fun x => INR (W - x)).

(** P(Binomial(y, q) < W) *)
Definition shortage_probability (W : nat) (q : R) : nat -> R :=
  thin q (fun x => if x <? W then 1 else 0).

(** * Convexity: Definitions 1, 2 and 3 *)

Definition convex (f : nat -> R) : Prop :=
  forall x, f x + f (S (S x)) >= 2 * f (S x).

Definition k_convex (K : R) (f : nat -> R) : Prop :=
  forall x a b, (b <= x)%nat ->
  INR b * (K + f (x + a)%nat - f x) >= INR a * (f x - f (x - b)%nat).

Definition binomial_k_convex (K : R) (f : nat -> R) : Prop :=
  forall p x a b, 0 <= p <= 1 ->
  let after_B := thin p (fun B => f (x + B)%nat) b in
  let after_both := thin p (fun B => thin p (fun A => f (x + A + B)%nat) a) b in
  INR b * (K + after_both - after_B) >= INR a * (after_B - f x).

(** * Minima *)

Definition least (P : nat -> Prop) (n : nat) : Prop :=
  P n /\ forall k, P k -> (n <= k)%nat.

(** y minimises f over all the naturals from x on. *)
Definition minimiser (f : nat -> R) (x y : nat) : Prop :=
  (x <= y)%nat /\ forall z, (x <= z)%nat -> f y <= f z.

Definition minimised_within (f : nat -> R) (x N : nat) : Prop :=
  exists y, least (minimiser f x) y /\ (y <= N)%nat.

(** * The model *)

Record instance := {
  horizon : nat;
  required_staff : nat -> nat;
  turnover : nat -> R;
  fixed_cost : nat -> R;
  hire_cost : nat -> R;
  salary : nat -> R;
  penalty : nat -> R;
  discount : R
}.

Section Model.

Variable d : instance.

Local Notation T := (horizon d).
Local Notation W := (required_staff d).
Local Notation p := (turnover d).
Local Notation q t := (1 - turnover d t).
Local Notation K := (fixed_cost d).
Local Notation c := (hire_cost d).
Local Notation h := (salary d).
Local Notation pi := (penalty d).
Local Notation alpha := (discount d).

Definition period (t : nat) : Prop := (1 <= t <= T)%nat.

Definition valid : Prop :=
  0 < alpha <= 1 /\
  forall t, period t -> 0 <= p t <= 1 /\ 0 <= K t /\ 0 <= c t /\ 0 <= h t /\ 0 <= pi t.

(** A cost of period t + 1, taken as 0 past the horizon. *)
Definition next (cost : nat -> R) (t : nat) : R := if t <? T then cost (S t) else 0.

Definition fixed_cost_falls (t : nat) : Prop := alpha * next K t <= K t.

Definition L (t y : nat) : R := h t * q t * INR y + pi t * shortage (W t) (q t) y.

Definition delta (t hires : nat) : R :=
  match hires with O => 0 | S _ => K t + c t * INR hires end.

(** ** Bellman's equation, for an unknown [C t x] *)

Definition G (C : nat -> nat -> R) (t y : nat) : R :=
  c t * INR y + L t y + alpha * thin (q t) (C (S t)) y.

(** The cost of going from x staff to y. *)
Definition action_cost (C : nat -> nat -> R) (t x y : nat) : R :=
  delta t (y - x) + L t y + alpha * thin (q t) (C (S t)) y.

Definition bellman_equation (C : nat -> nat -> R) (t : nat) : Prop :=
  forall x, exists y, minimiser (action_cost C t x) x y /\ C t x = action_cost C t x y.

Definition solves_bellman (C : nat -> nat -> R) : Prop :=
  (forall x, C (S T) x = 0) /\ forall t, period t -> bellman_equation C t.

(** The smallest optimal level: a tie means no hire, and then the smallest target. *)
Definition decision (C : nat -> nat -> R) (t x y : nat) : Prop :=
  least (minimiser (action_cost C t x) x) y.

(** [target] is the paper's S. *)
Definition s_S_policy (C : nat -> nat -> R) (t s target : nat) : Prop :=
  least (minimiser (G C t) 0) target /\
  least (fun x => G C t x <= G C t target + K t) s /\
  (s <= target)%nat /\
  forall x, decision C t x (if x <? s then target else x).

(** ** Bounds on the staff level *)

(** Below N the decision is at most N, from N on it is not to hire, and S <= N. *)
Definition level_bound (C : nat -> nat -> R) (t N : nat) : Prop :=
  (forall x, minimised_within (action_cost C t x) x (Nat.max x N)) /\
  minimised_within (G C t) 0 N.

Definition M (t y : nat) : R := (c t - alpha * next c t * q t) * INR y + L t y.

Definition bound_A (t N : nat) : Prop :=
  fixed_cost_falls t /\
  exists m n, (m <= n <= N)%nat /\
    M t m + alpha * next K t <= M t n /\
    ((m < n)%nat \/ M t n <= M t (S n)).

(** q t * ... * q (t + j) *)
Fixpoint survival (t j : nat) : R :=
  match j with O => q t | S i => q t * survival (S t) i end.

(** The penalties that one more employee is expected to save if nobody is hired. *)
Definition saving (t y : nat) : R :=
  sum_f_R0 (fun j => alpha ^ j * survival t j * pi (t + j) *
                     shortage_probability (W (t + j)) (survival t j) y) (T - t).

(** The salaries that this employee is expected to draw. *)
Definition pay (t : nat) : R := sum_f_R0 (fun j => alpha ^ j * survival t j * h (t + j)) (T - t).

Definition bound_B (t N : nat) : Prop := saving t N <= c t + pay t.

(** The hypothesis that the paper leaves out: extra staff cost something, or
    else at some level they stop saving anything. *)
Definition growth (t : nat) : Prop := 0 < c t + h t * q t \/ exists N, bound_B t N.

End Model.
