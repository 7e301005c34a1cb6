# The usual way to a weekly table in R, with no checks: Rscript weekly_table.R DEATHS.zip
library(data.table)
setDTthreads(0)
archive <- commandArgs(trailingOnly = TRUE)[1]
wide <- fread(cmd = paste("unzip -p", shQuote(archive), "'*.csv'"), na.strings = "n.d.", encoding = "Latin-1")
counts <- grep("^[MF]_", names(wide), value = TRUE)
by_day <- wide[, lapply(.SD, sum), by = .(PROV, CL_ETA, GE), .SDcols = counts]
long <- melt(by_day, measure.vars = counts, value.name = "deaths", na.rm = TRUE)
weeks <- unique(long[, .(variable, GE)])
weeks[, day := as.IDate(sprintf("20%s%04d", substring(variable, 3), GE), "%Y%m%d")]
weeks[, week := pmin(52L, (yday(day) + 6L) %/% 7L)]
weekly <- long[weeks, on = .(variable, GE)][, .(deaths = sum(deaths)), by = .(PROV, variable, week, CL_ETA)]
cat(sum(weekly$deaths), "deaths\n")
