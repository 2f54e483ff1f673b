(* Writing out, in full, the very values that the verified functions were given. *)

module V = Verified

let name options value = fst (List.find (fun (_, v) -> v = value) options)
let number (q : V.fraction) = Q.to_string (Q.make q.numerator q.denominator)
let numbers qs = String.concat ", " (List.map number qs)

let rec rule = function
  | V.Weighted (weights, quota) ->
    Printf.sprintf "weighted [%s; %s]" (number quota) (numbers weights)
  | V.All rules -> Printf.sprintf "all of (%s)" (String.concat "; " (List.map rule rules))
  | V.Any rules -> Printf.sprintf "any of (%s)" (String.concat "; " (List.map rule rules))

let matrix rows = String.concat "; " (List.map numbers rows)

let game = function
  | V.Voting r -> rule r
  | V.Table (order, values, cost) ->
    Printf.sprintf "table of %s, in %s order %s" (if cost then "costs" else "values")
      (name Claim.orders order) (numbers values)
  | V.Bankruptcy (claims, estate) ->
    Printf.sprintf "bankruptcy with estate %s and claims %s" (number estate) (numbers claims)
  | V.Airport costs -> "airport with costs " ^ numbers costs
  | V.SpanningTree distances -> "spanning tree with distances " ^ matrix distances
  | V.Assignment profits -> "assignment with profits " ^ matrix profits

let levels entries =
  String.concat ", " (List.map (fun (e, k) ->
    Printf.sprintf "%s (%s)" (number e) (Z.to_string k)) entries)

let condition =
  name
    V.[ ("total", Total); ("bounds", Bounds); ("symmetric-game", SymmetricGame);
        ("symmetric-payoffs", SymmetricPayoffs); ("defined", Defined); ("positive", Positive);
        ("tight", Tight); ("at-bound", AtBound); ("progress", Progress); ("balanced", Balanced);
        ("maximal", Maximal); ("complete", Complete); ("simplex", Simplex); ("within", Within);
        ("levels", Levels) ]
