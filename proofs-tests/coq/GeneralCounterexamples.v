(** Why [s_S_optimal_general] leaves out a hire limit, declined offers and workload, and why it says
    nothing of the form of dismissals. The first three are B, E and H of docs/extensions.md. *)

From Coq Require Import Bool Lia Lra.
From Headcount Require Import GeneralAnswer GeneralBellman Arithmetic Intervals Curves Choices.
From Headcount Require Import PlanValid SweepCorrect CheckerCorrect.
Import GeneralAnswer.
Local Open Scope nat_scope.

(** The plan has a solution, under which these are the decisions of period 1 at these levels. *)
Definition decides (plan : hiring_plan) (moves : list (nat * move)) : Prop :=
  let d := model plan in
  exists C, solves_bellman d C /\
  Forall (fun '(x, m) => decision (stage_of d 1 0) (J d C 1 0) (margin d 1 0) x m) moves.

Section Deciding.

Variables (plan : hiring_plan) (policy : list period_policy).

Let hint := {| top := 16; use_bound_B := false; exact_periods := 2; exact_levels := 17 |}.
Let base := common_denominator plan.

(** The policy is optimal, and each of its moves costs less than all that move fewer people. *)
Definition strictly_best (moves : list (nat * move)) : bool :=
  let levels {A} : list (number A) := row_of 17 count in
  accepts_in_general plan policy hint 0 1000 &&
  match sweep plan policy hint true base (by_slopes plan policy hint base) levels levels
              (length (periods plan)) with
  | Some (first, _) =>
      let cost := move_cost 16 levels (data plan 1) (cells (J_curve (nth 0 first skipped))) in
      forallb (fun '(x, m) =>
        let fewer := match m with
                     | Offer a => map Offer (seq 0 a)
                     | Down_to y =>
                       map Offer (seq 0 (S (x - y))) ++ map Down_to (seq (S y) (x - S y))
                     end in
        same_move (follow plan policy 1 0 x) m &&
        (if dismissal_cost_of (data plan 1) then offers m =? 0 else true) &&
        forallb (fun other => surely_lt (cost x m) (cost x other)) fewer) moves
  | None => false
  end.

Lemma strictly_best_decides moves : strictly_best moves = true -> decides plan moves.
Proof.
  intros [Haccepts H]%andb_prop. pose proof (accepted_policy_solves _ _ _ _ _ Haccepts) as HV.
  destruct (checker_sound_in_general _ _ _ _ _ Haccepts) as (_ & [Ht Hi] & _ & _ & Hbest).
  do 4 apply andb_prop in Haccepts as [Haccepts _].
  eexists. split; [exact HV|]. apply Hbest in HV as [HV _]. clear Hbest.
  destruct sweep as [[first slow]|] eqn:E; [|easy].
  apply sweep_sound in E as [Hfirst _]; [|now apply cover_has_room | easy].
  simpl horizon in Hfirst. rewrite Nat.sub_diag in Hfirst. destruct (Hfirst 0) as [_ [HJ _]].
  apply Forall_forall. intros [x m] Hin. rewrite forallb_forall in H.
  apply H, andb_prop in Hin as [[Hsame Hkind]%andb_prop Hfewer]. clear H.
  specialize (HV 1 0 x ltac:(unfold state; lia)). rewrite (same_move_sound _ _ Hsame) in HV.
  split; trivial. intros other Hother. apply Nat.nlt_ge. intros Hrank.
  pose proof (best_cost _ _ _ _ _ _ HV Hother) as Htie. contradict Htie. apply Rlt_not_eq.
  rewrite forallb_forall in Hfewer.
  eapply (surely_lt_sound _ intervals_sound), Hfewer;
    [apply move_cost_sound; [apply (levels_sound hint) | exact HJ] ..|].
  destruct Hother as [Hother _], m as [a|y], other as [b|z]; simpl in Hother;
    rewrite ?in_app_iff; try (left + right + idtac; apply in_map, in_seq; lia).
  destruct dismissal_cost_of; [apply Nat.eqb_eq in Hkind; simpl in Hkind; lia | easy].
Qed.

End Deciding.

Definition small (discount : Q) (periods : list period_data) : hiring_plan :=
  Build_hiring_plan periods discount 0 [(1, 1)]%Q [(1, 1)]%Q [] 0 [] [Regime 1 1 [1%Q]] 0.

Local Ltac by_policy policy :=
  apply (strictly_best_decides _ policy); vm_cast_no_check (eq_refl true).

(** In each of these three, nobody is hired at 0 staff and someone is at 1, which no (s, S) does. *)

Theorem no_s_S_with_hire_limit :
  decides (small 1 [Period 0 0.5 3 0 2 18 (Some 4%N) 1 0 0 None None;
                    Period 2 0.5 3 3 2 18 (Some 4%N) 1 0 0 None None])
          [(0, Offer 0); (1, Offer 4)].
Proof. by_policy [rule 1 3 7 no_hiring; s_S 3 4]. Qed.

Theorem no_s_S_with_declined_offers :
  decides (small 1 [Period 0 0 0 0 1 5 None 0.5 0 0 None None;
                    Period 2 0 0 0 1 5 None 0.5 0 0 None None])
          [(0, Offer 0); (1, Offer 1)].
Proof. by_policy [rule 1 1 2 no_hiring; rule 0 0 5 (rule 1 1 4 no_hiring)]. Qed.

Theorem no_s_S_with_workload :
  decides (small 1 [Period 2 0 0 1 0 1 None 1 1 0 None None]) [(0, Offer 0); (1, Offer 1)].
Proof. by_policy [rule 1 1 2 no_hiring]. Qed.

(** Dismissals do not have the form "above U, go down to U". *)
Theorem no_single_ceiling :
  decides (small 0.9 [Period 0 0.5 3 1 3 30 None 1 0 0 None (Some 1%Q);
                      Period 1 0.5 3 1 1 30 None 1 0 0 None (Some 1%Q)])
          [(2, Down_to 0); (3, Offer 0); (8, Down_to 7)].
Proof. by_policy [dismiss 1 2 0 (dismiss_from 8 7 no_hiring); s_S 2 4]. Qed.
