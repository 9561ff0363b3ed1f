(** The model with every field of a plan that ends: everything that the statements in
    GeneralTheorems.v mention, besides Definitions.v. GeneralAnswer.v builds one from a plan's
    fields. Periods count from 1, and regimes from 0. *)

From Coq Require Export List.
From Headcount Require Export Definitions.

(** A law lists outcomes with their probabilities. *)
Definition mean {X} (law : list (X * R)) (f : X -> R) : R :=
  fold_right (fun j total => snd j * f (fst j) + total) 0 law.

Definition is_law {X} (possible : X -> Prop) (law : list (X * R)) : Prop :=
  Forall (fun j => possible (fst j) /\ 0 <= snd j) law /\ mean law (fun _ => 1) = 1.

Definition rising (f : nat -> R) : Prop := forall x, f x <= f (S x).

Definition slope (f : nat -> R) (x : nat) : R := f (S x) - f x.

Module General.

(** One period in one regime. *)
Record stage := {
  own_cost : nat -> R;               (** With so many staff who stay, what the period costs *)
  need_met : nat -> R;               (** and the chance that they meet its need. *)
  survival : list ((nat -> R) * R);  (** The law of the chance to stay, given the staff. *)
  next_regime : list (nat * R);
  fixed_cost : R;
  hire_cost : R;
  hire_limit : option nat;
  acceptance : R;
  dismissal_cost : option R
}.

Record model := {
  horizon : nat;
  regimes : nat;
  stage_of : nat -> nat -> stage;
  service_level : nat -> option R;
  lead_time : nat;
  discount : R
}.

(** * The choice at x staff *)

(** [Offer 0] leaves the staff as it is. *)
Inductive move := Offer (offers : nat) | Down_to (level : nat).

Definition offers (m : move) : nat := match m with Offer a => a | Down_to _ => O end.

Section Choice.

(** Given the staff after the move, [J] is the cost from then on, and [margin] is how far the chance
    of meeting the need is above the service level. *)
Variables (s : stage) (J margin : nat -> R).

(** E f(the staff after the move) *)
Definition after (f : nat -> R) (x : nat) (m : move) : R :=
  match m with
  | Offer a => thin (acceptance s) (fun hires => f (x + hires)%nat) a
  | Down_to y => f y
  end.

Definition price (x : nat) (m : move) : R :=
  match m, dismissal_cost s with
  | Offer (S _ as a), _ => fixed_cost s + hire_cost s * (acceptance s * INR a)
  | Down_to y, Some d => d * INR (x - y)
  | _, _ => 0
  end.

Definition cost (x : nat) (m : move) : R := price x m + after J x m.

Definition capped (a : nat) : nat := match hire_limit s with Some B => Nat.min a B | None => a end.

(** A move must keep the service level, unless it makes all the offers that the limit permits. *)
Definition allowed (x : nat) (m : move) : Prop :=
  match m with
  | Offer a => capped a = a /\ (0 <= after margin x m \/ hire_limit s = Some a)
  | Down_to y => (y < x)%nat /\ dismissal_cost s <> None /\ 0 <= margin y
  end.

Definition best (x : nat) (m : move) : Prop :=
  allowed x m /\ forall other, allowed x other -> cost x m <= cost x other.

(** Of the best moves, the one that moves the fewest people, with offers before dismissals. *)
Definition decision (x : nat) (m : move) : Prop :=
  let rank m := match m with Offer a => 2 * a | Down_to y => 2 * (x - y) + 1 end%nat in
  best x m /\ forall other, best x other -> (rank m <= rank other)%nat.

(** Below s the decision is to hire up to the target, and from s on it makes no offer. *)
Definition hires_by_s_S : Prop :=
  exists s target, (s <= target)%nat /\
  forall x m, decision x m -> offers m = if x <? s then (target - x)%nat else O.

(** ** The measured level bound *)

(** Best among the moves that cannot pass N. *)
Definition best_within (N x : nat) (m : move) : Prop :=
  allowed x m /\
  forall other, allowed x other -> (x + offers other <= N)%nat -> cost x m <= cost x other.

(** Take the lowest level from which offers may reach N. There they keep the service level, and by
    a floor under the slopes of J one more would not pay, if any may be made. From N on the slopes
    are at most the cost of a dismissal if the [far] move is to stay, and else at least that. *)
Definition slope_bound (N : nat) (far : move) : Prop :=
  let at_top f := after f (N - capped N) (Offer (capped N)) in
  0 <= at_top margin /\
  (capped 1 = O \/
   exists floor, rising floor /\ (forall y, floor y <= slope J y) /\
                 0 <= hire_cost s + at_top floor) /\
  offers far = O /\
  forall d y, dismissal_cost s = Some d -> (N <= y)%nat ->
    match far with Offer _ => slope J y <= d | Down_to _ => d <= slope J y end.

End Choice.

(** * The recursion *)

(** E f(those who stay), out of y. *)
Definition attrition (s : stage) (f : nat -> R) (y : nat) : R :=
  mean (survival s) (fun q => thin (q y) f y).

(** E f(the next regime, those who stay) *)
Definition onward (s : stage) (f : nat -> nat -> R) : nat -> R :=
  attrition s (fun x => mean (next_regime s) (fun k => f k x)).

Section Model.

Variable d : model.

Local Notation T := (horizon d).
Local Notation lead := (lead_time d).

Definition state (t i : nat) : Prop := (1 <= t <= T)%nat /\ (i < regimes d)%nat.

Record valid_stage (s : stage) : Prop := {
  survival_valid : is_law (fun q => rising q /\ forall y, 0 <= q y <= 1) (survival s);
  next_regime_valid : is_law (fun k => k < regimes d)%nat (next_regime s);
  need_met_valid : rising (need_met s);
  fixed_cost_valid : 0 <= fixed_cost s;
  hire_cost_valid : 0 <= hire_cost s;
  acceptance_valid : 0 < acceptance s <= 1;
  dismissal_cost_valid : forall price, dismissal_cost s = Some price -> 0 <= price
}.

Definition valid : Prop :=
  0 < discount d <= 1 /\ forall t i, state t i -> valid_stage (stage_of d t i).

(** The mean of a [part] of period t + n, at those of the staff who stay through that period. *)
Fixpoint ahead (part : stage -> nat -> R) (n t i : nat) : nat -> R :=
  let s := stage_of d t i in
  match n with O => attrition s (part s) | S k => onward s (ahead part k (S t)) end.

(** A choice in period t first tells in period t + lead, if the plan lasts that long. Under a lead
    time, y is the committed staff: those at work and those still to start. *)
Definition L (t i y : nat) : R :=
  if t + lead <=? T then discount d ^ lead * ahead own_cost lead t i y else 0.

Definition margin (t i y : nat) : R :=
  match t + lead <=? T, service_level d (t + lead) with
  | true, Some level => ahead need_met lead t i y - level
  | _, _ => 0
  end.

(** [C t i x] is the unknown: the least cost from x staff in period t and regime i. *)
Definition J (C : nat -> nat -> nat -> R) (t i y : nat) : R :=
  L t i y + discount d * onward (stage_of d t i) (C (S t)) y.

Definition G (C : nat -> nat -> nat -> R) (t i y : nat) : R :=
  hire_cost (stage_of d t i) * INR y + J C t i y.

Definition solves_bellman (C : nat -> nat -> nat -> R) : Prop :=
  (forall i x, C (S T) i x = 0) /\
  forall t i x, state t i -> let s := stage_of d t i in
  exists m, best s (J C t i) (margin t i) x m /\ C t i x = cost s (J C t i) x m.

(** ** The hypotheses of Theorem 1, for the stage s of period t and regime i *)

Record theorem_1_applies (t i : nat) (s : stage) : Prop := {
  convex_cost : convex (own_cost s) /\ forall x, 0 <= own_cost s x;
  no_workload : Forall (fun j => forall y, fst j y = fst j O) (survival s);
  free_hiring : hire_limit s = None /\ acceptance s = 1;
  fixed_cost_falls : (t < T)%nat ->
    discount d * mean (next_regime s) (fun k => fixed_cost (stage_of d (S t) k)) <= fixed_cost s;
  growth : (t + lead <= T)%nat ->
    exists rate, 0 < rate /\ forall y, rate * INR y <= hire_cost s * INR y + L t i y;
  service_possible : exists y, 0 <= margin t i y
}.

End Model.

(** * The paper's model *)

Definition of_paper (d : instance) : model := {|
  horizon := Definitions.horizon d;
  regimes := 1;
  stage_of t _ := {|
    own_cost x := salary d t * INR x + penalty d t * INR (required_staff d t - x);
    need_met _ := 0;
    survival := (fun _ => 1 - turnover d t, 1) :: nil;
    next_regime := (O, 1) :: nil;
    fixed_cost := Definitions.fixed_cost d t;
    hire_cost := Definitions.hire_cost d t;
    hire_limit := None;
    acceptance := 1;
    dismissal_cost := None
  |};
  service_level _ := None;
  lead_time := 0;
  discount := Definitions.discount d
|}.

End General.
