(* Reading what a certificate claims: its game, and the payoffs or bounds. *)

open Refusal
open Fields
module V = Verified

type answer =
  | Payoffs of { payoffs : V.fraction list; levels : (V.fraction * Q.t) list; complete : bool }
  | Bounds of { lower : V.fraction list; upper : V.fraction list }

type t = { n : int; game : V.game; domain : V.domain; concept : V.concept; answer : answer }

let domains = V.[ ("nonnegative", Nonnegative); ("imputation", Imputation); ("free", Free) ]
let orders = V.[ ("binary", Binary); ("size", BySize) ]

let concepts =
  V.[ ("nucleolus", Nucleolus); ("per-capita", PerCapita); ("proportional", Proportional);
      ("disruption", Disruption); ("anti", Anti); ("simplified-modiclus", SimplifiedModiclus);
      ("modiclus", Modiclus) ]

let get = field "the game"

(* Descriptive text is checked for its form and then dropped. *)
let describe json keys n =
  only_keys "the game" json ([ "kind"; "name"; "source"; "note"; "players" ] @ keys);
  members "the game" json
  |> List.iter (function
      | (("name" | "source" | "note") as key), text -> ignore (string key text)
      | "players", names ->
        if List.length (List.map (string "a name") (list "players" names)) <> n then
          unreadable "players must have %d names" n
      | _ -> ())

let amounts key json =
  let amounts = List.map (rational ("each of the " ^ key)) (list key json) in
  if amounts = [] || List.exists (fun a -> Q.sign a < 0) amounts then
    unreadable "%s must be one or more numbers, none of them negative" key;
  amounts

(* Weights and a quota, or claims and an estate. *)
let share json parts_key key ~least_sign =
  let parts = amounts parts_key (get json parts_key) in
  let share = rational ("the " ^ key) (get json key) in
  if Q.sign share < least_sign || Q.gt share (List.fold_left Q.add Q.zero parts) then
    unreadable "the %s must be %s 0 and at most the total of the %s" key
      (if least_sign > 0 then "above" else "at least") parts_key;
  describe json [ parts_key; key ] (List.length parts);
  (List.length parts, List.map fraction parts, fraction share)

let rec rule json =
  match string "a kind" (get json "kind") with
  | "weighted" ->
    let n, weights, quota = share json "weights" "quota" ~least_sign:1 in
    (n, V.Weighted (weights, quota))
  | ("all" | "any") as kind -> (
      let sizes, rules = List.split (List.map rule (list "rules" (get json "rules"))) in
      match List.sort_uniq compare sizes with
      | [ n ] -> describe json [ "rules" ] n; (n, if kind = "all" then V.All rules else V.Any rules)
      | _ -> unreadable "rules must be one or more games with equally many players")
  | kind -> unreadable "the kind %S is not allowed here" kind

let table json =
  let stated = List.map (number "each of the values") (list "values" (get json "values")) in
  let n = Z.log2 (Z.of_int (List.length stated + 1)) in
  let values =
    match stated with
    | _ :: _ when List.length stated = (1 lsl n) - 1 -> stated
    | first :: rest when List.length stated = 1 lsl n && Z.sign first.numerator = 0 -> rest
    | _ -> unreadable "a table must have 2^n - 1 values, or 2^n with a leading 0"
  in
  describe json [ "order"; "values"; "cost" ] n;
  let cost = Option.fold (find "the game" json "cost") ~none:false ~some:(bool "cost") in
  (n, V.Table (choice "order" orders (get json "order"), values, cost))

let matrix json key =
  let rows = List.map (amounts key) (list key (get json key)) in
  match List.sort_uniq compare (List.map List.length rows) with
  | [ width ] -> (List.length rows, width, List.map (List.map fraction) rows)
  | _ -> unreadable "%s must be one or more rows of equal length" key

let spanning_tree json =
  let height, width, rows = matrix json "distances" in
  let d = Array.of_list (List.map Array.of_list rows) in
  let mirrored i = Z.sign d.(i).(i).numerator = 0 && Array.map (fun row -> row.(i)) d = d.(i) in
  if height < 2 || height <> width || not (List.for_all mirrored (List.init height Fun.id)) then
    unreadable "distances must be a symmetric matrix of two or more rows, with 0 on its diagonal";
  describe json [ "distances" ] (height - 1);
  (height - 1, V.SpanningTree rows)

let game ~version json =
  match string "a kind" (get json "kind") with
  | "table" -> table json
  | "bankruptcy" ->
    let n, claims, estate = share json "claims" "estate" ~least_sign:0 in
    (n, V.Bankruptcy (claims, estate))
  | "airport" ->
    let costs = List.map fraction (amounts "costs" (get json "costs")) in
    describe json [ "costs" ] (List.length costs);
    (List.length costs, V.Airport costs)
  | "spanning-tree" when version = 2 -> spanning_tree json
  | "assignment" when version = 2 ->
    let height, width, rows = matrix json "profits" in
    describe json [ "profits" ] (height + width);
    (height + width, V.Assignment rows)
  | _ -> let n, r = rule json in (n, V.Voting r)

let level json =
  only_keys "a level" json [ "epsilon"; "count" ];
  let get = field "a level" json in
  (number "a level's epsilon" (get "epsilon"), rational "a level's count" (get "count"))

let has_bounds json = find "the certificate" json "lower" <> None

(* A certificate and a line of results state their claims under the same keys. *)
let read ~version json =
  let get = field "the certificate" json in
  let n, game = game ~version (get "game") in
  let domain = choice "domain" domains (get "domain") in
  let concept =
    Option.fold (find "the certificate" json "concept") ~none:V.Nucleolus
      ~some:(choice "concept" concepts)
  in
  if List.mem concept V.[ Anti; SimplifiedModiclus; Modiclus ] && domain <> V.Free then
    unreadable "this concept needs the domain free";
  let answer =
    if has_bounds json then
      Bounds { lower = numbers "lower" n (get "lower"); upper = numbers "upper" n (get "upper") }
    else
      Payoffs
        { payoffs = numbers "nucleolus" n (get "nucleolus");
          levels = List.map level (list "levels" (get "levels"));
          complete = bool "levels_complete" (get "levels_complete") }
  in
  { n; game; domain; concept; answer }

let version json =
  let header = field "the certificate" json "format" in
  choice "the format's name" [ ("exactnuc-certificate", ()) ] (field "format" header "name");
  only_keys "format" header [ "name"; "version" ];
  match field "format" header "version" with
  | Json.Numeral "1" -> 1
  | Json.Numeral "2" -> 2
  | _ -> unreadable "the format's version must be 1 or 2"

let payoff_keys = [ "nucleolus"; "levels"; "levels_complete" ]
let bounds_keys = [ "lower"; "upper" ]

let of_certificate json =
  let version = version json in
  let own =
    if version = 1 then payoff_keys
    else if has_bounds json then bounds_keys
    else "concept" :: payoff_keys
  in
  only_keys "the certificate" json ([ "format"; "game"; "domain"; "proof" ] @ own);
  read ~version json

(* A line of results repeats its certificate's claim, and must do so truly. *)
let check_agreement line ~version claim =
  let unproved = match claim.answer with Bounds _ -> payoff_keys | Payoffs _ -> bounds_keys in
  if List.exists (fun key -> find "the line" line key <> None) unproved then
    invalid "condition agreement fails";
  let stated = read ~version line in
  match (stated.game, claim.game) with
  | V.Table (a, _, _), V.Table (b, _, _) when a <> b ->
    not_covered "a line whose table is in another order than its certificate's is not covered"
  | _ -> if stated <> claim then invalid "condition agreement fails"
