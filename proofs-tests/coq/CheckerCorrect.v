(** The checker is sound: the cost of a policy that it accepts solves Bellman's equation. *)

From Coq Require Import Bool Lia.
From Headcount Require Import GeneralAnswer GeneralBellman SlopeBound PlanValid SweepCorrect.
From Headcount Require Export Checker PaperChecker.
Import GeneralAnswer.

Definition accepts_in_general (plan : hiring_plan) policy hint (low high : Q) : bool :=
  let base := common_denominator plan in
  let T := length (periods plan) in
  let regimes := length (regimes_of plan) in
  plan_valid plan && (1 <=? T) && (initial_regime plan <? regimes) &&
    (length policy =? T * regimes) &&
  policy_passes plan policy hint true base (by_slopes plan policy hint base) low high.

Lemma accepted_policy_best plan policy hint base t i x :
  let d := model plan in
  let V := policy_cost d (follow plan policy) in
  valid d -> state d t i -> examined plan policy hint base (by_slopes plan policy hint base) t i ->
  best (stage_of d t i) (J d V t i) (margin d t i) x (follow plan policy t i x).
Proof.
  intros d V Hd Hstate (Hsettled & (fast & slow & Hfast & Hslow & Hbounded) & Hbest).
  assert (Hbound : slope_bound (stage_of d t i) (J d V t i) (margin d t i) (top hint)
                               (follow plan policy t i (top hint))).
  { unfold by_slopes in Hbounded. destruct (slope_bound_holds _ _ _ _ _ fast) eqn:E;
      eauto using slope_bound_holds_sound. }
  pose proof (stage_valid d Hd t i Hstate). pose proof (margin_rising d Hd t i Hstate).
  destruct (le_lt_dec x (top hint)) as [|Hx%Nat.lt_le_incl]; [eauto using best_below_top|].
  rewrite (settled_sound _ _ _ _ _ _ Hsettled Hx). eauto using best_past_top.
Qed.

Lemma accepted_policy_solves plan policy hint low high :
  accepts_in_general plan policy hint low high = true ->
  solves_bellman (model plan) (policy_cost (model plan) (follow plan policy)).
Proof.
  intros [Hplan H]%andb_prop. do 3 apply andb_prop in Hplan as [Hplan _].
  apply policy_passes_sound in H as [Hall _]; [|now apply cover_has_room].
  apply best_policy_solves. intros. eapply accepted_policy_best; auto using plan_valid_sound.
Qed.

Theorem checker_sound_in_general hint plan policy low high :
  accepts_in_general plan policy hint low high = true -> optimal plan policy low high.
Proof.
  intros H. pose proof (accepted_policy_solves _ _ _ _ _ H) as HV.
  apply andb_prop in H as [[[Hplan Hi%Nat.ltb_lt]%andb_prop Hlength%Nat.eqb_eq]%andb_prop H].
  apply andb_prop in Hplan as [Hplan HT%Nat.leb_le].
  apply policy_passes_sound in H as [Hall Hcost]; [|now apply cover_has_room].
  apply plan_valid_sound in Hplan.
  split; trivial. split; [now split|]. split; trivial. split; [eauto|]. intros C HC. split.
  - intros t i x Hstate. rewrite (solutions_share_J _ Hplan _ _ t i HC HV Hstate).
    eapply accepted_policy_best; auto.
  - unfold expected_cost in *. now rewrite (solutions_agree _ Hplan _ _ HC HV 0) by (easy || lia).
Qed.

From Headcount Require Export Answer.

Theorem checker_sound hint plan policy low high :
  accepts plan policy hint low high = true -> optimal plan policy low high.
Proof. apply accepts_sound. Qed.

(** Leaves the computation to [Qed], so that it runs once, in the kernel's virtual machine. *)
Ltac run_checker hint :=
  lazymatch goal with
  | |- optimal _ _ _ _ => apply (checker_sound hint)
  | _ => apply (checker_sound_in_general hint)
  end;
  vm_cast_no_check (eq_refl true).
