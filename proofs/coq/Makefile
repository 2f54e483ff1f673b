# Checks the proofs, extracts the checker and builds ./verified-check.

COQ = coqc -q -noglob -R . Exactnuc -w $(QUIET)
# MathComp's own notations and instances raise these in every file that imports it.
QUIET = -notation-overridden,-ambiguous-paths,-overwriting-delimiting-key,-hiding-delimiting-key
PROOFS = Statement.v Variants.v Theorems.v $(wildcard theory/*.v checker/*.v)
# In the order that OCaml links them.
DRIVER = refusal.ml text.ml json.ml fields.ml claim.ml evidence.ml show.ml \
	cuts.ml order.ml search.ml mixes.ml main.ml stack.c

verified-check: _build/closed _build/verified.ml $(addprefix driver/,$(DRIVER))
	cp $(addprefix driver/,$(DRIVER)) _build
	cd _build && ocamlfind ocamlopt -package zarith -w -a -inline 100 -c verified.mli verified.ml
	cd _build && ocamlfind ocamlopt -package zarith -linkpkg verified.cmx $(DRIVER) -o ../$@

_build/closed: Assumptions.v Theorems.vo
	$(COQ) $< > _build/assumptions
	cat _build/assumptions
	grep '^Print Assumptions' $< | sed 's/.*/Closed under the global context/' | diff - _build/assumptions
	touch $@

_build/verified.ml: Extract.v checker/Checker.vo
	$(COQ) -w -extraction $<

%.vo: %.v
	@echo coqc $<
	@$(COQ) $<

_build/dependencies: $(PROOFS)
	mkdir -p _build
	coqdep -R . Exactnuc $^ > $@

clean:
	rm -rf _build verified-check
	find . -name '*.vo' -delete -o -name '*.vo[ks]' -delete -o -name '.*.aux' -delete -o -name '.*.cache' -delete

.PHONY: clean
.DELETE_ON_ERROR:

ifneq ($(MAKECMDGOALS),clean)
include _build/dependencies
endif
