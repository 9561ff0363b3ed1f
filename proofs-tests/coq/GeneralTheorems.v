(** The results about the general model. GeneralDefinitions.v says what they mean. *)

From Coq Require Import Lia Lra Qreals.
From Headcount Require Import GeneralAnswer GeneralBellman SlopeBound GeneralPolicy PaperCase.
Local Open Scope R_scope.

(** The paper's model is the case [of_paper], with the same solutions, G and best moves. *)
Theorem paper_model_is_general d C :
  let g := of_paper d in
  let everywhere := fun t (_ : nat) => C t in
  (Definitions.valid d -> valid g) /\
  (solves_bellman g everywhere <-> Definitions.solves_bellman d C) /\
  forall t x, period d t ->
    G g everywhere t 0 x = Definitions.G d C t x /\
    forall a, best (stage_of g t 0) (J g everywhere t 0) (margin g t 0) x (Offer a) <->
              minimiser (action_cost d C t x) x (x + a).
Proof.
  split; [apply of_paper_valid|]. split; [apply of_paper_solves|]. intros t x Ht%of_paper_mirrors.
  split; [exact (same_G _ _ _ _ Ht x) | exact (same_best _ _ _ _ Ht x)].
Qed.

Theorem bellman_unique_general d C D t i x :
  valid d -> solves_bellman d C -> solves_bellman d D -> state d t i -> C t i x = D t i x.
Proof. intros Hd HC HD [Ht Hi]. destruct t; [lia|]. apply (solutions_agree d); trivial. lia. Qed.

(** Theorem 1 with any convex cost, shocks, regimes, a lead time, a service level and dismissals. *)
Theorem s_S_optimal_general d :
  valid d -> (forall t i, state d t i -> theorem_1_applies d t i (stage_of d t i)) ->
  (exists C, solves_bellman d C) /\
  forall C t i, solves_bellman d C -> state d t i ->
    let s := stage_of d t i in
    k_convex (fixed_cost s) (G d C t i) /\
    k_convex (fixed_cost s) (C t i) /\
    hires_by_s_S s (J d C t i) (margin d t i).
Proof. exact (general_solvable_and_structured d). Qed.

(** The price of one more person short never falls, from [paid] through the tiers to the penalty. *)
Fixpoint prices_rise (now : period_data) (tiers : list (Q * Q)) (paid : R) : Prop :=
  match tiers with
  | [] => paid <= Q2R (penalty_of now)
  | (_, factor) :: rest =>
      paid <= Q2R (factor * salary_of now) /\ prices_rise now rest (Q2R (factor * salary_of now))
  end.

(** An uncertain need and cover give the own cost that Theorem 1 asks for. *)
Theorem plan_cost_convex plan now world :
  0 <= Q2R (salary_of now) -> prices_rise now (cover plan) 0 ->
  Forall (fun tier => 0 <= Q2R (fst tier * forecast now world)) (cover plan) ->
  Forall (fun scenario => 0 <= Q2R (snd scenario)) (need_factors plan now) ->
  let cost := own_cost (stage_from plan now world) in convex cost /\ forall x, 0 <= cost x.
Proof.
  intros Hsalary Hprices Hroom Hchances.
  set (good := fun f => convex f /\ forall x, 0 <= f x).
  assert (Hsum : forall w f g sum, 0 <= w -> good f -> good g ->
    (forall x, sum x = w * f x + g x) -> good sum).
  { intros w f g sum Hw [Hf Hf0] [Hg Hg0] E. split; intros x; rewrite !E;
      [specialize (Hf x); specialize (Hg x) | specialize (Hf0 x); specialize (Hg0 x)]; nra. }
  assert (Hzero : good (fun _ => 0)) by (split; intros x; lra).
  assert (Hhinge : forall need, good (fun x => Rmax 0 (need - INR x))).
  { split; intros x; [rewrite !S_INR; unfold Rmax; repeat destruct Rle_dec; lra | apply Rmax_l]. }
  assert (Htiers : forall paid need, prices_rise now (cover plan) paid ->
    good (fun x =>
      shortage_cost now world (cover plan) (need - INR x) - paid * Rmax 0 (need - INR x))).
  { clear Hprices. induction Hroom as [|[share factor] rest Hroom _ IH]; intros paid need;
      cbn [prices_rise shortage_cost fst] in *.
    - intros H. apply (Hsum (Q2R (penalty_of now) - paid) _ _ _ ltac:(lra) (Hhinge need) Hzero).
      intros. ring.
    - intros [H Hrest%(IH _ (need - Q2R (share * forecast now world)))].
      apply (Hsum (Q2R (factor * salary_of now) - paid) _ _ _ ltac:(lra) (Hhinge need) Hrest).
      intros x.
      rewrite tier_as_hinges by easy. unfold Rminus. rewrite !Rplus_assoc, (Rplus_comm (- INR x)).
      ring. }
  eapply (Hsum _ INR _ _ Hsalary);
    [split; intros x; [rewrite !S_INR; lra | apply pos_INR] | | reflexivity].
  induction Hchances as [|j rest Hj _ IH]; [exact Hzero|].
  apply (Hsum _ _ _ _ Hj (Htiers 0 (Q2R (fst j * forecast now world)) Hprices) IH). intros x. simpl.
  ring.
Qed.

(** The first half of the measured bound: a floor under the slopes of f, if [side] is 1, or a
    ceiling
    if it is -1, gives one for its attrition from any level at which workload has ended. *)
Theorem attrition_keeps_slope_bounds d s side f floor N y :
  valid_stage d s -> Forall (fun j => forall x, (N <= x)%nat -> fst j x = fst j N) (survival s) ->
  rising floor -> (forall x, floor x <= side * slope f x) -> (N <= y)%nat ->
  mean (survival s) (fun q => q N * thin (q N) floor N) <= side * slope (attrition s f) y.
Proof. exact (attrition_slope_floor d s side f floor N y). Qed.

(** The second half: the search may stop at N, and the move at N is best at every higher level. *)
Theorem slope_bound_sound d C t i N far :
  valid d -> state d t i ->
  let s := stage_of d t i in
  let best := best s (J d C t i) (margin d t i) in
  let best_within := best_within s (J d C t i) (margin d t i) N in
  slope_bound s (J d C t i) (margin d t i) N far ->
  (forall x m, (x <= N)%nat -> best_within x m -> best x m) /\
  (best_within N far -> forall x, (N <= x)%nat -> best x far).
Proof.
  intros Hd Hstate. pose proof (stage_valid d Hd t i Hstate).
  pose proof (margin_rising d Hd t i Hstate).
  cbv zeta. split; eauto using best_below_top, best_past_top.
Qed.
