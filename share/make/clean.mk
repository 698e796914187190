# clean removes what these rules have made, but for compile_commands.json, which an editor still needs.

tlt_remove = $(call tlt_step,CLEAN,$(words $(1)) files)$(tlt) --mode=clean rm -f $(1)

# The records go first, so that each .libs is empty by the time that its files are cleaned.
.PHONY: clean
clean:
	$(call tlt_in_batches,tlt_remove,$(wildcard $(tlt_last_build) $(tlt_records) $(tlt_all_objects:.lo=.d)) $(tlt_tracked),$(tlt_words_per_command))
