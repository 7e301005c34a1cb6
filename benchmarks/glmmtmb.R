# Maruotti's model in glmmTMB, for 1 to 6 pairs of harmonics: Rscript glmmtmb.R WEEKLY.csv
library(glmmTMB)
weekly <- read.csv(commandArgs(trailingOnly = TRUE)[1])
weekly$year <- factor(weekly$year)
fits <- 0
seconds <- system.time(for (series in split(weekly, weekly$age_group)) for (pairs in 1:6) {
  angles <- outer(2 * pi * series$week / 52, seq_len(pairs))
  series$waves <- cbind(sin(angles), cos(angles))
  suppressWarnings(glmmTMB(observed_deaths ~ waves + (1 | year), series, family = nbinom2))
  fits <- fits + 1
})[["elapsed"]]
cat("\n", fits, seconds, "\n")
