(** The checker is sound: the cost of a policy that it accepts solves Bellman's equation. *)

From Coq Require Import Bool Lia Lra Qreals.
From Headcount Require Export Answer Checker.
From Headcount Require Import Minimum Thinning Bellman BoundA BoundB Arithmetic Fractions Intervals.
Local Open Scope R_scope.

Lemma hiring_ends_sound choice x : (hiring_ends choice <= x)%nat -> after_hiring choice x = x.
Proof.
  induction choice as [|s target|from to target otherwise IH]; cbn [hiring_ends after_hiring];
    intros H; trivial.
  - destruct (Nat.ltb_spec x s); lia.
  - destruct (Nat.leb_spec x to); [lia|]. rewrite andb_false_r. apply IH. lia.
Qed.

(** Under a level bound, a choice that is best up to the bound is best of all. *)
Lemma best_within_bound d C t N x y :
  level_bound d C t N -> (x <= y)%nat ->
  (forall z, (x <= z <= Nat.max x N)%nat -> action_cost d C t x y <= action_cost d C t x z) ->
  minimiser (action_cost d C t x) x y.
Proof.
  intros [Hbound _] Hxy Hbest. destruct (Hbound x) as (m & [[Hxm Hm] _] & HmN).
  split; trivial. intros z Hz. apply Rle_trans with (action_cost d C t x m); auto.
Qed.

Section Soundness.

Variables (plan : hiring_plan) (policy : list period_policy) (hint : hints).

Local Notation d := (model plan).
Local Notation T := (horizon d).
Local Notation N := (top hint).

Fixpoint cost_of_periods (n t x : nat) : R :=
  match n with
  | O => 0
  | S k => action_cost d (fun _ => cost_of_periods k (S t)) t x (follow policy t x)
  end.

(** The expected cost of following the policy from x staff in period t. *)
Definition V (t : nat) : nat -> R := cost_of_periods (S T - t) t.

Lemma V_end x : V (S T) x = 0.
Proof. unfold V. now rewrite Nat.sub_diag. Qed.

Lemma V_step t x : period d t -> V t x = action_cost d V t x (follow policy t x).
Proof. intros [_ H]. unfold V at 1. now replace (S T - t)%nat with (S (S T - S t)) by lia. Qed.

Lemma data_valid_sound : data_valid plan = true -> valid d.
Proof.
  intros [[Hlow Hhigh%Qle_bool_sound]%andb_prop Hall]%andb_prop.
  rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff in Hlow.
  apply Qnot_le_lt, Qlt_Rlt in Hlow. split.
  - rewrite RMicromega.Q2R_0, RMicromega.Q2R_1 in *. easy.
  - intros t [H1 HT]. rewrite forallb_forall in Hall.
    specialize (Hall (data plan t) ltac:(apply nth_In; simpl in HT; lia)).
    cbn [prices forallb] in Hall. rewrite !andb_true_iff in Hall.
    destruct Hall as (?%Qle_bool_sound & ?%Qle_bool_sound & ?%Qle_bool_sound &
                      ?%Qle_bool_sound & ?%Qle_bool_sound & ?%Qle_bool_sound & _).
    now rewrite RMicromega.Q2R_0, RMicromega.Q2R_1 in *.
Qed.

Lemma next_price_sound price t :
  Q2R (next_price plan price t) = next d (fun u => Q2R (price (data plan u))) t.
Proof. unfold next_price, next. simpl. destruct (t <? _); [easy | apply RMicromega.Q2R_0]. Qed.

Section AnyArithmetic.

Context {A : arithmetic} (meaning : sound A).

Local Notation encloses_row := (encloses_row meaning).

(** What period t needs of the stage after it. *)
Definition follows (t : nat) (later : stage A) : Prop :=
  encloses_row (C_cells later) (V (S t)) /\
  encloses_row (saving_cells later) (fun x => next d (fun u => saving d u x) t) /\
  encloses meaning (pay_cell later) (next d (pay d) t).

Record describes (t : nat) (now : stage A) : Prop := {
  L_described : encloses_row (L_cells now) (L d t);
  G_described : encloses_row (G_cells now) (G d V t);
  C_described : encloses_row (C_cells now) (V t);
  saving_described : encloses_row (saving_cells now) (saving d t);
  pay_described : encloses meaning (pay_cell now) (pay d t)
}.

Lemma describes_follows t now : (t < T)%nat -> describes (S t) now -> follows t now.
Proof. intros Ht%Nat.ltb_lt []. unfold follows, next. now rewrite Ht. Qed.

Lemma past_horizon_follows size : follows T (past_horizon size).
Proof.
  unfold follows, next. rewrite Nat.ltb_irrefl.
  repeat split; try (apply row_of_sound; intros x; rewrite ?V_end); apply (count_sound _ 0).
Qed.

Lemma skipped_describes t : describes t skipped.
Proof. split; (apply empty_row_sound || apply unknown_sound). Qed.

Lemma survival_sound t :
  encloses meaning (constant A (1 - turnover_of (data plan t))) (1 - turnover d t).
Proof.
  rewrite <- RMicromega.Q2R_1. cbn [turnover model]. rewrite <- Q2R_minus. apply constant_sound.
Qed.

Lemma period_thinned_sound t row f : encloses_row row f ->
  encloses_row (thinned (constant A (turnover_of (data plan t)))
                        (constant A (1 - turnover_of (data plan t))) row)
               (thin (1 - turnover d t) f).
Proof.
  apply thinned_sound; [|apply survival_sound].
  eapply encloses_eq; [apply constant_sound | simpl; ring].
Qed.

Lemma integer_sound z : encloses meaning (constant A (inject_Z z)) (IZR z).
Proof. rewrite <- Q2R_integer. apply constant_sound. Qed.

(** Finds the real that an expression encloses, by its structure. *)
Ltac enclose :=
  lazymatch goal with
  | |- encloses _ (plus _ _) _ => apply plus_sound; enclose
  | |- encloses _ (times _ _) _ => apply times_sound; enclose
  | |- encloses _ (count _) _ => apply count_sound
  | |- encloses _ (constant _ (inject_Z _)) _ => apply integer_sound
  | |- encloses _ (constant _ (1 - _)) _ => apply survival_sound
  | |- encloses _ (constant _ _) _ => apply constant_sound
  | H : Arithmetic.encloses_row _ ?row _ |- encloses _ (cell ?row _) _ => apply H
  | _ => eassumption
  end.

Ltac enclose_up_to_equality := eapply encloses_eq; [enclose|].

Lemma step_sound t size later :
  period d t -> follows t later -> describes t (step plan policy hint t size later).
Proof.
  intros Ht (HC & Hsaving & Hpay). unfold step.
  pose proof (row_of_sound meaning size _ _ (count_sound meaning)) as Hlevel.
  apply (period_thinned_sound t) in HC.
  set (own := thinned _ _ (row_of size _)). assert (HL : encloses_row own (L d t)).
  { intros y. apply encloses_eq with (thin (1 - turnover d t)
      (fun x => salary d t * INR x + penalty d t * INR (required_staff d t - x)) y).
    - apply period_thinned_sound, row_of_sound. intros x. enclose_up_to_equality.
      rewrite (INR_IZR_INZ (_ - x)). do 3 f_equal. simpl. lia.
    - rewrite thin_linear, thin_mean. unfold L, shortage. ring. }
  set (J := row_of size (fun y => plus (cell own y) _)).
  assert (HJ : encloses_row J (fun y => L d t y + discount d * thin (1 - turnover d t) (V (S t)) y))
    by (apply row_of_sound; intros y; enclose).
  split; cbn [L_cells G_cells C_cells saving_cells pay_cell]; trivial.
  - apply row_of_sound. intros y. enclose_up_to_equality. unfold G. simpl. ring.
  - apply row_of_sound. intros x. rewrite V_step by easy. unfold action_cost, delta.
    destruct (Nat.leb_spec (follow policy t x) x); enclose_up_to_equality;
      destruct (follow policy t x - x)%nat eqn:E; try lia; cbn [fixed_cost hire_cost model]; ring.
  - destruct (use_bound_B hint); [|apply empty_row_sound]. intros y.
    rewrite saving_unfold. unfold shortage_probability. rewrite <- thin_linear, <- thin_scale.
    apply period_thinned_sound, row_of_sound. intros x.
    destruct (Z.ltb_spec (Z.of_nat x) (Z.of_N (need_of (data plan t)))),
      (Nat.ltb_spec x (required_staff d t)) as [Hx|Hx]; simpl in Hx; try lia;
      enclose_up_to_equality; simpl; ring.
  - rewrite pay_unfold. enclose.
Qed.

Lemma bound_holds_sound t now : describes t now -> bound_holds plan hint t now = true ->
  bound_A d t N \/ bound_B d t N.
Proof.
  intros [HL _ _ Hsaving Hpay]. unfold bound_holds. destruct bound_B_holds eqn:E.
  - right. revert E. apply (surely_le_sound _ meaning); enclose.
  - intros [Hfalls%Qle_bool_sound (m & Hm%in_seq & Hgap)%existsb_exists]%andb_prop. left.
    eapply (surely_le_sound _ meaning) in Hgap; [|enclose ..].
    rewrite Q2R_mult, next_price_sound in Hfalls.
    rewrite !next_price_sound, minus_INR in Hgap by lia.
    split; [exact Hfalls|]. exists m, N. repeat split; try lia. unfold M. simpl in *. lra.
Qed.

Lemma choices_best_sound t row x z :
  encloses_row row (G d V t) -> choices_best plan policy hint t row = true -> (x <= z <= N)%nat ->
  (x <= follow policy t x)%nat /\ action_cost d V t x (follow policy t x) <= action_cost d V t x z.
Proof.
  intros HG H Hz. unfold choices_best in H. rewrite forallb_forall in H.
  specialize (H x ltac:(apply in_seq; lia)). set (hired := row_of _ _) in H.
  assert (Hhired : encloses_row hired (fun y => fixed_cost d t + G d V t y))
    by (apply row_of_sound; intros y; enclose).
  set (y := follow policy t x) in *. destruct (Nat.eqb_spec y x) as [E|_].
  - rewrite E. split; trivial. destruct (Nat.eq_dec z x) as [->|]; [lra|].
    rewrite cost_stay, cost_hire by lia.
    pose proof (below_cells_sound _ _ _ (HG x) _ _ _ _ Hhired H z ltac:(lia)). lra.
  - rewrite !andb_true_iff in H. destruct H as [[[Hxy%Nat.ltb_lt Hpays] Hbelow] Habove].
    split; [lia|]. rewrite cost_hire by easy. destruct (Nat.eq_dec z x) as [->|].
    { rewrite cost_stay. pose proof (surely_le_sound _ _ _ _ _ _ (Hhired y) (HG x) Hpays). lra. }
    rewrite cost_hire by lia. enough (G d V t y <= G d V t z) by lra.
    destruct (Nat.lt_total z y) as [|[->|]]; [|lra|].
    + apply (below_cells_sound _ _ _ (HG y) _ _ _ _ HG Hbelow). lia.
    + apply (below_cells_sound _ _ _ (HG y) _ _ _ _ HG Habove). lia.
Qed.

Lemma within_sound low high cost x :
  encloses meaning cost x -> within low high cost = true -> Q2R low <= x <= Q2R high.
Proof.
  intros Hx [Hlow Hhigh]%andb_prop.
  eapply (surely_le_sound _ meaning) in Hlow; [|enclose ..].
  eapply (surely_le_sound _ meaning) in Hhigh; [|enclose ..].
  assert (H : forall y, 0 < IZR (Zpos (Qden y)) /\ IZR (Qnum y) = IZR (Zpos (Qden y)) * Q2R y).
  { split; [now apply IZR_lt | unfold Q2R; field; now apply not_0_IZR]. }
  pose proof (H low). pose proof (H high). nra.
Qed.

End AnyArithmetic.

Lemma paired_sound base a b f :
  encloses_row intervals_sound a f -> encloses_row (fractions_sound base) b f ->
  encloses_row (both_sound intervals_sound (fractions_sound base)) (paired hint base a b) f.
Proof. intros Ha Hb. apply row_of_sound. split; [apply Ha | apply Hb]. Qed.

Definition best_in (t : nat) : Prop :=
  forall x, minimiser (action_cost d V t x) x (follow policy t x).

Lemma best_solves t : (forall u, (t < u <= T)%nat -> best_in u) -> solves_after d V t.
Proof.
  intros H. split; [exact V_end|]. intros u Hu x. exists (follow policy u x).
  split; [now apply H | apply V_step; unfold period; lia].
Qed.

Lemma period_holds_sound base t fast slow :
  valid d -> period d t -> solves_after d V t ->
  describes intervals_sound t fast -> describes (fractions_sound base) t slow ->
  period_holds plan policy hint base t fast slow = true -> best_in t.
Proof.
  intros Hd Ht Hlater Hfast Hslow [[Hends%Nat.leb_le Hbound]%andb_prop Hbest]%andb_prop x.
  assert (HN : level_bound d V t N).
  { assert (bound_A d t N \/ bound_B d t N) as [|]; auto using bound_A_sound, bound_B_sound.
    destruct (bound_holds plan hint t fast) eqn:E; eauto using bound_holds_sound. }
  pose proof (fun z => choices_best_sound _ t _ x z
    (paired_sound base _ _ _ (G_described _ _ _ Hfast)
                  (aligned_sound _ _ _ (G_described _ _ _ Hslow))) Hbest) as H.
  destruct (le_lt_dec x N).
  - apply best_within_bound with N; [easy | now apply (H x) | intros z Hz; apply H; lia].
  - unfold follow. rewrite hiring_ends_sound by lia. apply best_within_bound with N; trivial.
    intros z Hz. replace z with x by lia. lra.
Qed.

Lemma sweep_sound base : valid d -> forall n fast slow, (n <= T)%nat ->
  sweep plan policy hint base n = Some (fast, slow) ->
  follows intervals_sound (T - n) fast /\ follows (fractions_sound base) (T - n) slow /\
  forall u, (T - n < u <= T)%nat -> best_in u.
Proof.
  intros Hd. induction n as [|n IH]; intros fast slow Hn; cbn [sweep].
  - rewrite Nat.sub_0_r. intros [= <- <-]. split; [|split]; try apply past_horizon_follows. lia.
  - destruct (sweep _ _ _ _ n) as [[a b]|]; [|easy]. change (length (periods plan)) with T.
    destruct (IH a b ltac:(lia) eq_refl) as (Ha & Hb & Hlater).
    assert (Ht : period d (T - n)) by (unfold period; lia).
    apply (step_sound _ _ (S N) _ Ht) in Ha. set (exact := if (n <? _)%nat then _ else _).
    assert (Hexact : describes (fractions_sound base) (T - n) exact)
      by (unfold exact; destruct (n <? _)%nat; auto using step_sound, skipped_describes).
    destruct period_holds eqn:E; [|easy]. intros [= <- <-].
    apply period_holds_sound in E; auto using best_solves.
    split; [|split]; try (apply describes_follows; [lia|]);
      replace (S (T - S n)) with (T - n)%nat by lia; trivial.
    intros u Hu. destruct (Nat.eq_dec u (T - n)) as [->|]; [easy | apply Hlater; lia].
Qed.

Lemma accepts_sound low high :
  accepts plan policy hint low high = true -> optimal plan policy low high.
Proof.
  intros [[Hd%data_valid_sound Hlength%Nat.eqb_eq]%andb_prop H]%andb_prop.
  destruct sweep as [[fast slow]|] eqn:E; [|easy].
  apply (sweep_sound _ Hd T) in E; trivial. rewrite Nat.sub_diag in E.
  destruct E as ([Hfast _] & [Hslow _] & Hbest).
  assert (HV : solves_bellman d V) by exact (best_solves 0 Hbest).
  do 2 (split; trivial). split; [now exists V|]. intros C HC.
  assert (Hsame : forall t x, (t <= T)%nat -> V (S t) x = C (S t) x).
  { intros t x Ht. destruct (Nat.eq_dec t T) as [->|]; [now rewrite (proj1 HC), V_end|].
    apply (solution_unique d); trivial. unfold period. lia. }
  split.
  - intros t x Ht. generalize (Hbest t Ht x). apply minimiser_ext. intros y.
    apply action_cost_ext. intros k. apply Hsame, Ht.
  - rewrite <- Hsame by lia. exact (within_sound _ _ _ _ _ (paired_sound _ _ _ _ Hfast Hslow _) H).
Qed.

End Soundness.

Theorem checker_sound hint plan policy low high :
  accepts plan policy hint low high = true -> optimal plan policy low high.
Proof. apply accepts_sound. Qed.

(** Leaves the computation to [Qed], so that it runs once, in the kernel's virtual machine. *)
Ltac run_checker hint := apply (checker_sound hint); vm_cast_no_check (eq_refl true).
