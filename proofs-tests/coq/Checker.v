(** The checker behind [headcount prove]. CheckerCorrect.v proves it sound.

    It prices the policy backwards on the levels 0..top. In each period and regime it checks that no
    move within the top beats the policy's, and that a level bound rules out all the rest. It
    computes in intervals, and in fractions too where the hints expect a tie. *)

From Coq Require Import Bool.
From Headcount Require Import GeneralAnswer Arithmetic Fractions Intervals Curves Choices.
Local Open Scope nat_scope.

(** Nothing here is trusted: poor hints only make the check fail. *)
Record hints := {
  top : nat;
  use_bound_B : bool;   (** It serves the paper's model alone. *)
  exact_periods : nat;  (** Fractions are computed in this many of the last periods, *)
  exact_levels : nat    (** and on this many of the lowest levels. *)
}.

(** A level from which a policy makes the same move at every level. *)
Fixpoint settles (choice : period_policy) : nat :=
  match choice with
  | no_hiring => 0
  | s_S s _ => s
  | rule _ to _ otherwise | dismiss _ to _ otherwise => Nat.max (S to) (settles otherwise)
  | dismiss_from from _ otherwise => Nat.max from (settles otherwise)
  end.

Definition same_move (m other : move) : bool :=
  match m, other with Offer a, Offer b | Down_to a, Down_to b => a =? b | _, _ => false end.

Definition power (x : Q) (n : nat) : Q := Nat.iter n (Qmult x) 1%Q.

(** The cost of a shortage as a sum of hinges: the position of each, and how much the price of one
    more person short goes up there. *)
Fixpoint kinks (now : period_data) (scale : Q) (tiers : list (Q * Q)) (position paid : Q) :=
  match tiers with
  | [] => [(position, penalty_of now - paid)]
  | (share, factor) :: rest =>
      let price := factor * salary_of now in
      (position, price - paid) :: kinks now scale rest (Qred (position - share * scale)) price
  end%Q.

(** One period in one regime, under the policy. *)
Record priced (A : arithmetic) := {
  L_cells : list A;
  J_curve : curve A;
  G_cells : list A;
  C_curve : curve A;
  chance_cells : list A
}.

Arguments L_cells {_}.
Arguments J_curve {_}.
Arguments G_cells {_}.
Arguments C_curve {_}.
Arguments chance_cells {_}.

Section Checker.

(** Slopes are [measured] unless another level bound is to serve. *)
Variables (plan : hiring_plan) (policy : list period_policy) (hint : hints) (measured : bool).

Local Notation T := (length (periods plan)).
Local Notation N := (top hint).
Local Notation lead := (lead_time_of plan).
Local Notation each_regime f := (map f (seq 0 (length (regimes_of plan)))).

Definition settled (t i : nat) : bool :=
  (settles (entry plan policy t i) <=? S N) &&
  same_move (follow plan policy t i N) (follow plan policy t i (S N)).

Definition service_due (t : nat) : option Q :=
  if t + lead <=? T then service_level_of (data plan (t + lead)) else None.

Definition service_floor (t : nat) : Q :=
  match service_due t with Some level => level | None => 0 end.

Section Pricing.

Context {A : arithmetic}.

Variables (levels : list A) (size : nat).

Definition skipped : priced A := Build_priced A [] unknown_curve [] unknown_curve [].

Definition of_regime (curves : list (curve A)) (i : nat) : curve A := nth i curves unknown_curve.

Definition own_curve (t i : nat) : curve A :=
  let now := data plan t in
  let F := forecast now (regime plan i) in
  added (scaled (salary_of now) (staff_curve levels size))
        (mixed size (need_factors plan now) (fun factor =>
           mixed size (kinks now F (cover plan) (factor * F) 0) (hinge N levels size))).

Definition need_met_curve (t i : nat) : curve A :=
  let now := data plan t in
  mixed size (need_factors plan now) (fun factor =>
    jump size (factor * forecast now (regime plan i))).

Definition attrited (t i : nat) (f : curve A) : curve A :=
  let now := data plan t in
  let world := regime plan i in
  let steady :=
    Qeq_bool (workload_of now) 0 || Qle_bool (forecast now world) (inject_Z (Z.of_nat N)) in
  let ceilings :=
    existsb (fun now => if dismissal_cost_of now then true else false) (periods plan) in
  mixed size (turnover_shocks plan) (fun shock =>
    thinned_curve N (measured && steady) ceilings (leaving now world shock) f).

Definition carried (t : nat) (later : list (curve A)) : list (curve A) :=
  each_regime (fun i =>
    attrited t i (mixed size (transitions plan (regime plan i)) (of_regime later))).

Fixpoint curves_ahead (part : nat -> nat -> curve A) (n t : nat) : list (curve A) :=
  match n with
  | O => each_regime (fun i => attrited t i (part t i))
  | S k => carried t (curves_ahead part k (S t))
  end.

Definition policy_curve (t i : nat) (J : curve A) : curve A :=
  let choice := follow plan policy t i in
  let cost := move_cost N levels (data plan t) (cells J) in
  Curve (row_of size (fun x => cost x (choice x)))
        match settled t i, choice N with
        | true, Offer O => far_slopes J
        | true, Down_to y =>
            if y <=? N then straight (reduced (dismissal_price (data plan t))) else None
        | _, _ => None
        end.

Definition step (t : nat) (later : list (curve A)) : list (priced A) :=
  let zeros := each_regime (fun _ => zero_curve size) in
  let own := if t + lead <=? T then curves_ahead own_curve lead t else zeros in
  let chance := if service_due t then curves_ahead need_met_curve lead t else zeros in
  let delay := power (discount_of plan) (if t + lead <=? T then lead else 0) in
  let future := carried t later in
  let hires := cells (scaled (hire_cost_of (data plan t)) (staff_curve levels size)) in
  each_regime (fun i =>
    let L := scaled delay (of_regime own i) in
    let J := added L (scaled (discount_of plan) (of_regime future i)) in
    {| L_cells := cells L;
       J_curve := J;
       G_cells := zipped plus hires (cells J);
       C_curve := policy_curve t i J;
       chance_cells := cells (of_regime chance i) |}).

(** C of the period that was priced last, or of the one past the horizon if none was. *)
Definition values (n : nat) (stages : list (priced A)) : list (curve A) :=
  match n with O => each_regime (fun _ => zero_curve size) | S _ => map C_curve stages end.

Definition total_cost (first : list (curve A)) : A :=
  let at_start curves n :=
    cell (cells (of_regime curves (initial_regime plan))) (staff_by plan n) in
  fold_right (fun n => plus (times (reduced (power (discount_of plan) n))
                                   (at_start (curves_ahead own_curve n 1) (S n))))
             (at_start first lead) (seq 0 (Nat.min lead T)).

Definition slope_bound_holds (t i : nat) (now : priced A) : bool :=
  slopes_hold N (data plan t) (service_floor t) (chance_cells now)
              (follow plan policy t i N) (J_curve now).

End Pricing.

(** Every number of the plan is a whole number over a power of this. *)
Definition common_denominator : positive :=
  let given x := match x with Some x => x | None => 0%Q end in
  let of_period now :=
    [turnover_of now; fixed_cost_of now; hire_cost_of now; salary_of now; penalty_of now;
     acceptance_of now; forecast_error_of now; given (service_level_of now); dismissal_price now;
     if Qeq_bool (forecast_error_of now) 0 then 1 else 1 # 2]%Q ++
    map (fun world => workload_of now / forecast now world)%Q (regimes_of plan) in
  let of_regime world := need_factor world :: turnover_factor world :: next_of world in
  let pairs := turnover_shocks plan ++ need_scenarios plan ++ cover plan in
  Z.to_pos (fold_left (fun base x => Z.lcm base (Zpos (Qden (Qred x))))
    (discount_of plan :: flat_map of_period (periods plan) ++
     flat_map of_regime (regimes_of plan) ++ map fst pairs ++ map snd pairs) 1%Z).

Section Sweep.

Variable base : positive.

Local Notation exact := (fractions base).

(** The level bound of a period and regime, which may draw on either arithmetic. *)
Variable bounded : nat -> nat -> priced intervals -> priced exact -> bool.
Variables (fast_levels : list intervals) (slow_levels : list exact).

Definition paired (a : list intervals) (b : list exact) : list (both intervals exact) :=
  row_of (S N) (fun k => (cell a k, cell b k) : both intervals exact).

Definition stage_holds (t i : nat) (fast : priced intervals) (slow : priced exact) : bool :=
  settled t i && bounded t i fast slow &&
  choices_best N (paired fast_levels slow_levels) (data plan t) (service_floor t)
    (paired (chance_cells fast) (chance_cells slow)) (follow plan policy t i)
    (paired (cells (J_curve fast)) (aligned base (cells (J_curve slow))))
    (paired (G_cells fast) (aligned base (G_cells slow)))
    (paired (cells (C_curve fast)) (cells (C_curve slow))).

(** The n-th period from the end, unless that one or a later one fails. *)
Fixpoint sweep (n : nat) : option (list (priced intervals) * list (priced exact)) :=
  match n with
  | O => Some ([], [])
  | S k =>
      match sweep k with
      | Some (fast, slow) =>
          let t := T - k in
          let size := exact_levels hint in
          let fast := step fast_levels (S N) t (values (S N) k fast) in
          let slow :=
            if k <? exact_periods hint then step slow_levels size t (values size k slow) else [] in
          if forallb (fun i => stage_holds t i (nth i fast skipped) (nth i slow skipped))
                     (seq 0 (length (regimes_of plan)))
          then Some (fast, slow) else None
      | None => None
      end
  end.

End Sweep.

(** Cross-multiplied, so that the fractions' base need not cover the ends. *)
Definition within {A : arithmetic} (low high : Q) (cost : A) : bool :=
  let whole n := constant A (inject_Z n) in
  surely_le (whole (Qnum low)) (times (whole (Zpos (Qden low))) cost) &&
  surely_le (times (whole (Zpos (Qden high))) cost) (whole (Qnum high)).

Definition policy_passes base bounded (low high : Q) : bool :=
  let fast_levels := row_of (S N) count in
  let slow_levels := row_of (S N) count in
  let size := exact_levels hint in
  match sweep base bounded fast_levels slow_levels T with
  | Some (fast, slow) =>
      within (A := both intervals (fractions base)) low high
        (total_cost fast_levels (S N) (values (S N) T fast),
         if T <=? exact_periods hint then total_cost slow_levels size (values size T slow)
           else None)
  | None => false
  end.

End Checker.

Definition by_slopes plan policy hint base t i (fast : priced intervals) (slow :
  priced (fractions base)) :=
  if slope_bound_holds plan policy hint t i fast then true
    else slope_bound_holds plan policy hint t i slow.
