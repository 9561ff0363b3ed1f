(** Why the hypotheses are there, and why the statements are not stronger. *)

From Coq Require Import String Lia Lra.
From Headcount Require Import Definitions Bellman Rational RationalCorrect Theorems Instances.
Local Open Scope R_scope.

(** Adds the values of G_1(y) and C_1(y) to the context. *)
Local Ltac tabulated r C y :=
  let HG := fresh "HG" in
  let HC := fresh "HC" in
  destruct (proj2 (rational_recursion_exact r ltac:(now vm_compute)) C 1%nat y) as [HG HC];
  [assumption | unfold period; simpl; lia | simpl; lia |];
  let g := eval vm_compute in (G_entry (evaluate r) 1 y) in
  let c := eval vm_compute in (C_entry (evaluate r) 1 y) in
  replace (G_entry (evaluate r) 1 y) with g in HG by (now vm_compute);
  replace (C_entry (evaluate r) 1 y) with c in HC by (now vm_compute);
  unfold Q2R in HG, HC; cbn [Qnum Qden] in HG, HC.

(** * Theorem 1 needs a growth hypothesis *)

Definition free_staff : instance := {|
  horizon := 1; required_staff _ := 1%nat; turnover _ := 1 / 2;
  fixed_cost _ := 0; hire_cost _ := 0; salary _ := 0; penalty _ := 1; discount := 1
|}.

Theorem no_optimum_without_growth :
  valid free_staff /\ fixed_cost_falls free_staff 1 /\ forall C, ~ solves_bellman free_staff C.
Proof.
  split; [split; intros; simpl; lra|]. split; [unfold fixed_cost_falls, next; simpl; lra|].
  intros C [Hend HC].
  assert (Hshort : forall y, shortage 1 (1 - 1 / 2) y = (1 / 2) ^ y).
  { unfold shortage. induction y as [|y IH]; [easy|].
    rewrite Thinning.thin_succ, IH. simpl. rewrite Thinning.thin_const. lra. }
  assert (Hcost : forall y, action_cost free_staff C 1 0 y = (1 / 2) ^ y).
  { intros y. unfold action_cost, L, delta.
    rewrite (Thinning.thin_ext _ y _ _ Hend), Thinning.thin_const. simpl. rewrite Hshort.
    destruct (y - 0)%nat; lra. }
  destruct (HC 1%nat ltac:(unfold period; simpl; lia) O) as (y & [_ Hmin] & _).
  specialize (Hmin (S y) ltac:(lia)). rewrite !Hcost in Hmin. simpl in Hmin.
  pose proof (pow_lt (1 / 2) y ltac:(lra)). lra.
Qed.

(** * Theorem 1 needs fixed costs that do not rise *)

Definition rising_fixed_cost : rational_instance :=
  case "" 3 [1; 3]%nat (all 0) (each [1; 5]%Q) (all 0) (all 3) (all 10) 1.

Theorem no_s_S_with_rising_fixed_cost :
  let d := to_real rising_fixed_cost in
  exists C, solves_bellman d C /\ forall s target, ~ s_S_policy d C 1 s target.
Proof.
  cbv zeta. assert (Hcheck : check rising_fixed_cost = true) by now vm_compute.
  destruct (proj1 (rational_recursion_exact _ Hcheck)) as [C Hsolves].
  exists C. split; trivial. intros s target (Htarget & _ & Hs & Hrule).
  tabulated rising_fixed_cost C 1%nat. tabulated rising_fixed_cost C 2%nat.
  tabulated rising_fixed_cost C 3%nat.
  destruct (check_level_bound _ Hcheck C 1) as (_ & best & Hbest & Hle);
    [unfold period; simpl; lia | now apply solves_bellman_after |].
  rewrite (Minimum.least_unique _ _ _ Hbest Htarget) in Hle. simpl in Hle.
  specialize (Hrule 2%nat). destruct (Nat.ltb_spec 2 s).
  - replace target with 3%nat in Htarget by lia.
    pose proof (proj2 (proj1 Htarget) 1%nat ltac:(lia)). lra.
  - pose proof (proj2 (proj1 Hrule) 3%nat ltac:(lia)) as Hstay.
    rewrite cost_stay, cost_hire in Hstay by lia.
    change (fixed_cost _ 1) with (Q2R 1) in Hstay. rewrite Q2R_one in Hstay. lra.
Qed.

(** * Appendix B's C(x) = min(G(x), G(S) + K) - c x fails for large x *)

Definition one_period : rational_instance :=
  case "" 3 [1]%nat (all 0) (all 1) (all 0) (all 1) (all 3) 1.

Theorem cannot_hire_downwards :
  let d := to_real one_period in
  exists C, solves_bellman d C /\ forall target, minimiser (G d C 1) 0 target ->
  C 1%nat 3%nat > Rmin (G d C 1 3) (G d C 1 target + fixed_cost d 1) - hire_cost d 1 * 3.
Proof.
  cbv zeta. destruct (proj1 (rational_recursion_exact one_period eq_refl)) as [C Hsolves].
  exists C. split; trivial. intros target [_ Hmin]. specialize (Hmin 1%nat ltac:(lia)).
  tabulated one_period C 1%nat. tabulated one_period C 3%nat.
  change (fixed_cost _ 1) with (Q2R 1). change (hire_cost _ 1) with (Q2R 0).
  rewrite Q2R_one, Q2R_zero. unfold Rmin. destruct Rle_dec; lra.
Qed.

(** * Bound A needs its side condition when the reference point is N itself *)

Theorem reference_point_needs_side_condition :
  let d := to_real one_period in
  fixed_cost_falls d 1 /\
  M d 1 0 + discount d * next d (fixed_cost d) 1 <= M d 1 0 /\
  exists C, solves_bellman d C /\ ~ level_bound d C 1 0.
Proof.
  cbv zeta. split; [apply (check_bound_A_correct one_period 1 eq_refl)|].
  split; [change (next _ _ 1) with 0; lra|].
  destruct (proj1 (rational_recursion_exact one_period eq_refl)) as [C Hsolves].
  exists C. split; trivial. intros (_ & best & [[_ Hmin] _] & Hle).
  replace best with O in Hmin by lia. specialize (Hmin 1%nat ltac:(lia)).
  tabulated one_period C 0%nat. tabulated one_period C 1%nat. lra.
Qed.

(** * Bound A confines the decision, not the minimum of G over y >= x *)

Definition late_dip (top : nat) : rational_instance :=
  case "" top [0; 4]%nat (each [1#4; 0]%Q) (all 12) (all 0) (each [4; 1]%Q) (all 20) 1.

Theorem G_may_fall_past_bound_A :
  let d := to_real (late_dip 5) in
  bound_A d 1 4 /\ bound_A d 2 4 /\ exists C, solves_bellman d C /\ G d C 1 5 < G d C 1 4.
Proof.
  cbv zeta. do 2 (split; [now apply (check_bound_A_correct (late_dip 4)); vm_compute|]).
  destruct (proj1 (rational_recursion_exact (late_dip 5) ltac:(now vm_compute))) as [C Hsolves].
  exists C. split; trivial. tabulated (late_dip 5) C 4%nat. tabulated (late_dip 5) C 5%nat. lra.
Qed.
