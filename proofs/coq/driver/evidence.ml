(* Reading a certificate's proof. A fault here cannot make a false claim pass. *)

open Refusal
open Fields
module V = Verified

let rec nat k = if k = 0 then V.O else V.S (nat (k - 1))
let rec int_of_nat = function V.O -> 0 | V.S k -> 1 + int_of_nat k

let player n json =
  match json with
  | Json.Numeral text when (match int_of_string_opt text with Some i -> 1 <= i && i <= n | None ->
    false)
    -> int_of_string text - 1
  | _ -> unreadable "a player must be an integer from 1 to %d" n

let distinct where players =
  if List.length (List.sort_uniq compare players) < List.length players then
    unreadable "%s repeats a player" where;
  players

let coalition n json =
  let bits = Array.make n false in
  distinct "a coalition" (List.map (player n) (list "a coalition" json))
  |> List.iter (fun i -> bits.(i) <- true);
  Array.to_list bits

let step (claim : Claim.t) json =
  only_keys "a step" json [ "epsilon"; "coalitions"; "bounds" ];
  let entries key keys read =
    list key (field "a step" json key)
    |> List.map (fun entry ->
        let where = "an entry of " ^ key in
        only_keys where entry ("weight" :: keys);
        (read (field where entry), number "a weight" (field where entry "weight")))
  in
  let pairs = claim.concept = V.Modiclus in
  let row get =
    (coalition claim.n (get "players"), coalition claim.n (if pairs then
      get "minus" else Json.List []))
  in
  { V.epsilon = number "a step's epsilon" (field "a step" json "epsilon");
    listed_rows = entries "coalitions" ("players" :: (if pairs then [ "minus" ] else [])) row;
    listed_bounds = entries "bounds" [ "player" ] (fun get -> nat (player claim.n (get "player"))) }

let proof (claim : Claim.t) ~version ~more_keys json =
  only_keys "proof" json ("symmetric" :: "steps" :: more_keys);
  let groups =
    list "symmetric" (field "proof" json "symmetric")
    |> List.map (fun group -> List.map (player claim.n) (list "a group" group))
  in
  ignore (distinct "symmetric" (List.concat groups));
  if groups <> [] && List.mem claim.concept V.[ Proportional; Disruption; Modiclus ] then
    unreadable "symmetric must be empty under this concept";
  let pairs = function [] -> [] | first :: rest -> List.map (fun i -> (nat first, nat i)) rest in
  { V.version2 = version = 2;
    pairs = List.concat_map pairs groups;
    steps = List.map (step claim) (list "steps" (field "proof" json "steps")) }
