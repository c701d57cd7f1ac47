# Writes clinic.csv: the simulated diaries of wandering.csv, as a clinic's spreadsheet might export
# them. It has a title, semicolons, dates with the day first, and 99 for a count that is not known.
# Run it from this folder: Rscript clinic.R
set.seed(1)
diary <- read.csv("wandering.csv")
patients <- unique(diary$patient)
enrolled <- setNames(as.Date("2023-01-09") + sample(0:200, length(patients)), patients)

# One in 20 untracked days has a row with the code. The others have no row.
days <- merge(unique(diary[c("patient", "sex")]), data.frame(day = seq_len(max(diary$day))))
days <- merge(days, diary, all.x = TRUE)
days <- days[!is.na(days$seizures) | runif(nrow(days)) < 0.05, ]
days <- days[order(days$patient, days$day), ]

sheet <- with(days, paste(
  patient, sex, format(enrolled[patient] + day - 1, "%d.%m.%Y"),
  replace(seizures, is.na(seizures), 99),
  sep = ";"
))
writeLines(c("Seizure diaries (simulated)", "", "Patient;Sex;Date;Seizures", sheet), "clinic.csv")
