(** The checker behind [headcount prove]. CheckerCorrect.v proves it sound.

    It prices the policy backwards on the levels 0..top. In each period it checks that no level up
    to the top beats the policy's, and that bound A or B rules out all the levels above. It computes
    in intervals, and in fractions too where the hints expect a tie. *)

From Coq Require Import Bool.
From Headcount Require Import Answer Arithmetic Fractions Intervals.
Local Open Scope nat_scope.

(** Nothing here is trusted: poor hints only make the check fail. *)
Record hints := {
  top : nat;
  use_bound_B : bool;
  exact_periods : nat;  (** Fractions are computed in this many of the last periods, *)
  exact_levels : nat    (** and on this many of the lowest levels. *)
}.

(** The level from which a policy hires nobody. *)
Fixpoint hiring_ends (choice : period_policy) : nat :=
  match choice with
  | no_hiring => 0
  | s_S s _ => s
  | rule _ to _ otherwise => Nat.max (S to) (hiring_ends otherwise)
  end.

(** L, G and C of one period under the policy, and the two sides of bound B. *)
Record stage (A : arithmetic) := {
  L_cells : list A;
  G_cells : list A;
  C_cells : list A;
  saving_cells : list A;
  pay_cell : A
}.

Arguments L_cells {_}.
Arguments G_cells {_}.
Arguments C_cells {_}.
Arguments saving_cells {_}.
Arguments pay_cell {_}.

Section Checker.

Variables (plan : hiring_plan) (policy : list period_policy) (hint : hints).

Local Notation T := (length (periods plan)).
Local Infix "+" := plus.
Local Infix "*" := times.

Definition next_price (price : period_data -> Q) (t : nat) : Q :=
  if t <? T then price (data plan (S t)) else 0%Q.

Section Period.

Context {A : arithmetic}.

Definition past_horizon (size : nat) : stage A :=
  let zeros := row_of size (fun _ => count 0) in
  {| L_cells := []; G_cells := []; C_cells := zeros; saving_cells := zeros; pay_cell := count 0 |}.

Definition skipped : stage A :=
  {| L_cells := []; G_cells := []; C_cells := []; saving_cells := []; pay_cell := unknown A |}.

Variable t : nat.

Local Notation datum field := (constant A (field (data plan t))).
Local Notation survival_of := (fun now => 1 - turnover_of now)%Q.

Definition step (size : nat) (later : stage A) : stage A :=
  let W := Z.of_N (need_of (data plan t)) in
  let p := datum turnover_of in
  let q := datum survival_of in
  let K := datum fixed_cost_of in
  let c := datum hire_cost_of in
  let h := datum salary_of in
  let pi := datum penalty_of in
  let alpha := constant A (discount_of plan) in
  let level := cell (row_of size count) in
  let short x := Z.max 0 (W - Z.of_nat x) in
  let own x := h * level x + pi * constant A (inject_Z (short x)) in
  let L := thinned p q (row_of size own) in
  let future := thinned p q (C_cells later) in
  let J := cell (row_of size (fun y => cell L y + alpha * cell future y)) in
  let saved x :=
    q * ((if (Z.of_nat x <? W)%Z then pi else count 0) + alpha * cell (saving_cells later) x) in
  let choice := follow policy t in
  {| L_cells := L;
     G_cells := row_of size (fun y => c * level y + J y);
     C_cells := row_of size (fun x =>
       let y := choice x in if y <=? x then J y else K + c * level (y - x) + J y);
     saving_cells := if use_bound_B hint then thinned p q (row_of size saved) else [];
     pay_cell := q * (h + alpha * pay_cell later) |}.

(** M(m) + alpha K' <= M(top) for some m below the top, with no term subtracted. *)
Definition bound_A_holds (now : stage A) : bool :=
  let alpha := constant A (discount_of plan) in
  let c := datum hire_cost_of in
  let own y := c * count y + cell (L_cells now) y in
  let at_top := own (top hint) in
  let margin := alpha * constant A (next_price fixed_cost_of t) in
  let rebate := alpha * constant A (next_price hire_cost_of t) * datum survival_of in
  Qle_bool (discount_of plan * next_price fixed_cost_of t) (fixed_cost_of (data plan t)) &&
  existsb (fun m => surely_le (own m + margin + rebate * count (top hint - m)) at_top)
          (seq 0 (top hint)).

Definition bound_B_holds (now : stage A) : bool :=
  surely_le (cell (saving_cells now) (top hint)) (datum hire_cost_of + pay_cell now).

Definition bound_holds (now : stage A) : bool :=
  if bound_B_holds now then true else bound_A_holds now.

Definition choices_best (G : list A) : bool :=
  let N := top hint in
  let K := datum fixed_cost_of in
  let hired := row_of (S N) (fun y => K + cell G y) in
  let choice := follow policy t in
  forallb (fun x =>
    let y := choice x in
    if y =? x then below_cells (cell G x) hired (S x) (N - x)
    else (x <? y) && surely_le (cell hired y) (cell G x) &&
         below_cells (cell G y) G (S x) (y - S x) && below_cells (cell G y) G (S y) (N - y))
    (seq 0 (S N)).

End Period.

Definition prices (now : period_data) : list Q :=
  [turnover_of now; fixed_cost_of now; hire_cost_of now; salary_of now; penalty_of now].

Definition data_valid : bool :=
  negb (Qle_bool (discount_of plan) 0) && Qle_bool (discount_of plan) 1 &&
  forallb (fun now => Qle_bool (turnover_of now) 1 && forallb (Qle_bool 0) (prices now))
          (periods plan).

Definition common_denominator : positive :=
  Z.to_pos (fold_left (fun base x => Z.lcm base (Zpos (Qden (Qred x))))
                      (discount_of plan :: flat_map prices (periods plan)) 1%Z).

Section Sweep.

Variable base : positive.

Local Notation exact := (fractions base).
Local Notation size := (S (top hint)).

Definition paired (a : list intervals) (b : list exact) : list (both intervals exact) :=
  row_of size (fun k => (cell a k, cell b k) : both intervals exact).

Definition period_holds (t : nat) (fast : stage intervals) (slow : stage exact) : bool :=
  (hiring_ends (nth (t - 1) policy no_hiring) <=? size) &&
  (if bound_holds t fast then true else bound_holds t slow) &&
  choices_best t (paired (G_cells fast) (aligned base (G_cells slow))).

(** The stage of the n-th period from the end, unless that one or a later one fails. *)
Fixpoint sweep (n : nat) : option (stage intervals * stage exact) :=
  match n with
  | O => Some (past_horizon size, past_horizon (exact_levels hint))
  | S k =>
      match sweep k with
      | Some (fast, slow) =>
          let t := T - k in
          let fast := step t size fast in
          let slow := if k <? exact_periods hint then step t (exact_levels hint) slow else skipped in
          if period_holds t fast slow then Some (fast, slow) else None
      | None => None
      end
  end.

End Sweep.

(** Cross-multiplied, so that the fractions' base need not cover the ends. *)
Definition within {A : arithmetic} (low high : Q) (cost : A) : bool :=
  let whole n := constant A (inject_Z n) in
  surely_le (whole (Qnum low)) (whole (Zpos (Qden low)) * cost) &&
  surely_le (whole (Zpos (Qden high)) * cost) (whole (Qnum high)).

Definition accepts (low high : Q) : bool :=
  let base := common_denominator in
  data_valid && (length policy =? T) &&
  match sweep base T with
  | Some (fast, slow) =>
      within low high (cell (paired base (C_cells fast) (C_cells slow)) (initial_staff plan))
  | None => false
  end.

End Checker.
