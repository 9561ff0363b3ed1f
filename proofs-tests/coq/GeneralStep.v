(** One period's choice when G is K-convex, with a service floor and dismissals. *)

From Coq Require Import Lia Lra.
From Headcount Require Import GeneralDefinitions Minimum Thinning KConvexity GeneralBellman.
Import General.

Section Step.

Variables (d : model) (s : stage) (J margin : nat -> R) (floor first target : nat).

Local Notation K := (fixed_cost s).
Local Notation c := (hire_cost s).
Let G (y : nat) : R := c * INR y + J y.
Local Notation cost := (cost s J).
Local Notation allowed := (allowed s margin).

Hypothesis s_valid : valid_stage d s.
Hypothesis hiring_free : hire_limit s = None /\ acceptance s = 1.
Hypothesis G_shape : k_convex K G.
Hypothesis floor_serves : forall y, 0 <= margin y <-> (floor <= y)%nat.
Hypothesis target_best : least (minimiser G floor) target.
(** [first] is the paper's s, the lowest level that is left as it is. *)
Hypothesis first_close : least (fun x => (floor <= x)%nat /\ G x <= G target + K) first.

Lemma offer_allowed x a : allowed x (Offer a) <-> (floor <= x + a)%nat.
Proof.
  unfold General.allowed, capped, after. destruct hiring_free as [-> ->].
  rewrite thin_one, floor_serves. intuition easy.
Qed.

Lemma offer_cost x a : cost x (Offer a) = (if a =? 0 then 0 else K) + G (x + a) - c * INR x.
Proof.
  pose proof (cost_of_offers s J x a) as H. unfold after in H.
  rewrite (proj2 hiring_free), thin_one in H. unfold G. lra.
Qed.

Lemma dismissal_costs x y : allowed x (Down_to y) ->
  (floor <= y < x)%nat /\ exists p, dismissal_cost s = Some p /\ 0 <= c + p /\
  cost x (Down_to y) = G y + (c + p) * (INR x - INR y) - c * INR x.
Proof.
  intros (Hy & Hsome & Hfloor%floor_serves). split; [lia|]. unfold General.cost, G. simpl.
  pose proof (dismissal_cost_valid d s s_valid) as Hp. pose proof (hire_cost_valid d s s_valid).
  destruct (dismissal_cost s) as [p|]; [|easy]. exists p. specialize (Hp p eq_refl).
  rewrite minus_INR by lia. repeat split; lra.
Qed.

Lemma levels_ordered : (floor <= first <= target)%nat.
Proof.
  pose proof (fixed_cost_valid d s s_valid). split; apply first_close.
  split; [apply target_best | lra].
Qed.

Lemma target_lowest y : (floor <= y)%nat -> G target <= G y.
Proof. apply target_best. Qed.

Lemma hiring_pays y : (floor <= y < first)%nat -> G target + K < G y.
Proof.
  intros Hy. apply Rnot_le_lt. intros H. pose proof (proj2 first_close y ltac:(now split)). lia.
Qed.

(** C + c x if nobody could be dismissed, and the move that attains it. *)
Let flat (x : nat) : R := if x <? first then G target + K else G x.
Let hire (x : nat) : move := Offer (if x <? first then target - x else 0).

Lemma hire_attains x : allowed x (hire x) /\ cost x (hire x) = flat x - c * INR x.
Proof.
  pose proof levels_ordered. unfold hire, flat. rewrite offer_allowed, offer_cost.
  destruct (Nat.ltb_spec x first); (split; [lia|]); [|rewrite Nat.add_0_r; simpl; lra].
  replace (x + (target - x))%nat with target by lia.
  destruct (Nat.eqb_spec (target - x) 0); lia || lra.
Qed.

Lemma flat_below y : (floor <= y)%nat -> flat y <= G y.
Proof.
  intros H. unfold flat. destruct (Nat.ltb_spec y first); [now apply Rlt_le, hiring_pays | lra].
Qed.

Lemma hire_best x a : allowed x (Offer a) -> flat x - c * INR x <= cost x (Offer a).
Proof.
  rewrite offer_allowed, offer_cost. intros H. pose proof levels_ordered.
  destruct a as [|a]; cbn [Nat.eqb].
  - rewrite Nat.add_0_r in *. pose proof (flat_below x H). lra.
  - unfold flat. pose proof (target_lowest _ H). destruct (Nat.ltb_spec x first); [lra|].
    enough (G x <= G (x + S a) + K) by lra. apply (k_convex_no_hire K G first target); trivial;
      [intros; apply target_lowest; lia | apply first_close | lia].
Qed.

Lemma flat_k_convex rate : k_convex K (fun x => flat x - rate * INR x).
Proof.
  pose proof levels_ordered.
  apply (k_convex_combination K 0 K 1 flat (fun x => - rate * INR x));
    [|apply linear_k_convex | lra | lra | intros; ring].
  apply k_convex_flattened; [easy | intros; apply target_lowest; lia | apply first_close].
Qed.

Lemma value_is_k_convex : exists value, k_convex K value /\
  forall x, (exists m, allowed x m /\ cost x m <= value x) /\ forall m, allowed x m ->
    value x <= cost x m.
Proof.
  pose proof levels_ordered. destruct (dismissal_cost s) as [p|] eqn:E.
  - set (f := fun y => flat y - (c + p) * INR y). exists (fun x => window_min f 0 x + p * INR x).
    split.
    { apply (k_convex_combination K 0 K 1 _ _ _ (running_min_k_convex K f (flat_k_convex _))
               (linear_k_convex p)); intros; lra. }
    pose proof (dismissal_cost_valid d s s_valid p E). pose proof (hire_cost_valid d s s_valid).
    intros x. split.
    + destruct (window_min_attained f x 0) as (y & Hy & ->).
      destruct (hire_attains x) as [Hhire Hcost].
      set (z := Nat.min x (Nat.max y first)). assert (Hz : f z <= f y).
      { pose proof (le_INR y z ltac:(lia)). pose proof (proj2 (proj1 first_close)). unfold f, flat.
        destruct (Nat.ltb_spec y first);
          [|replace z with y by lia; destruct (Nat.ltb_spec y first); lia || lra].
        destruct (Nat.ltb_spec z first); [|replace z with first in * by lia]; nra. }
      destruct (Nat.eq_dec z x) as [Hzx|];
        [exists (hire x); rewrite Hzx in Hz; unfold f in *; split; [easy | lra]|].
      assert (Hdown : allowed x (Down_to z))
        by (repeat split; [lia | now rewrite E | apply floor_serves; lia]).
      exists (Down_to z). split; trivial. apply dismissal_costs in Hdown as (_ & q & Hq & _ & ->).
      rewrite E in Hq. injection Hq as <-. unfold f, flat in Hz |- *.
      destruct (Nat.ltb_spec z first); lia || lra.
    + intros [a|y]; [intros Ha%hire_best | intros (Hy & q & Hq & _ & ->)%dismissal_costs].
      * pose proof (window_min_le f x 0 x ltac:(lia)). unfold f in *. lra.
      * rewrite E in Hq. injection Hq as <-. pose proof (window_min_le f x 0 y ltac:(lia)).
        pose proof (flat_below y ltac:(lia)). unfold f in *. lra.
  - exists (fun x => flat x - c * INR x). split; [apply flat_k_convex|]. intros x. split.
    + exists (hire x). destruct (hire_attains x). split; [easy | lra].
    + intros [a|y]; [apply hire_best | now intros (_ & Hsome & _)].
Qed.

Lemma hiring_is_s_S : hires_by_s_S s J margin.
Proof.
  pose proof levels_ordered. exists first, target. split; [lia|]. intros x m [[Hm Hbest] Hfewest].
  destruct (hire_attains x) as [Hhire Hcost]. pose proof (Hbest _ Hhire) as Hle.
  rewrite Hcost in Hle.
  destruct m as [a|y]; cbn [offers].
  - assert (Hrank : (2 * a <= 2 * offers (hire x))%nat).
    { apply (Hfewest (hire x)). split; trivial. intros other Hother%Hbest. apply hire_best in Hm.
    lra. }
    unfold hire, flat in *. cbn [offers] in Hrank. destruct (Nat.ltb_spec x first); [|lia].
    rewrite offer_allowed in Hm. rewrite offer_cost in Hle.
    destruct a as [|a]; cbn [Nat.eqb] in Hle.
    + pose proof (hiring_pays (x + 0) ltac:(lia)). lra.
    + enough (target <= x + S a)%nat by lia. apply target_best. split; trivial.
      intros z Hz%target_lowest. lra.
  - unfold flat in Hle. destruct (Nat.ltb_spec x first); trivial.
    apply dismissal_costs in Hm as (Hy & p & _ & Hp & E).
    pose proof (hiring_pays y ltac:(lia)). pose proof (le_INR y x ltac:(lia)). nra.
Qed.

End Step.
