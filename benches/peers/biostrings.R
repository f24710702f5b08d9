# Usage: Rscript biostrings.R FASTA MIN_ARM MAX_SPACER MISMATCHES
# Prints the CPU time of findPalindromes, and then the first and the last position of each palindrome, counted from 1.
suppressMessages(library(Biostrings))

arguments <- commandArgs(trailingOnly = TRUE)
sequence <- readDNAStringSet(arguments[1])[[1]]
limits <- as.integer(arguments[2:4])
time <- system.time(
  found <- findPalindromes(sequence, min.armlength = limits[1], max.looplength = limits[2], max.mismatch = limits[3])
)
writeLines(format(time[["user.self"]] + time[["sys.self"]]))
writeLines(sprintf("%d %d", start(found), end(found)))
