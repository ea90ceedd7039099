# Tunes with irace. It asks for each run's cost on standard output, and reads the answer from standard input.
suppressMessages(library(irace))
arguments <- commandArgs(trailingOnly = TRUE)
stem <- arguments[1]
test <- arguments[2]
instances <- as.integer(arguments[3])
seeds <- as.integer(arguments[4])
budget <- as.integer(arguments[5])
repeats <- as.integer(arguments[6])

parameters <- readParameters(paste0(stem, ".parameters"))
defaults <- paste0(stem, ".defaults")
answers <- file("stdin", open = "r")

key_of <- function(configuration) {
  values <- unlist(configuration[parameters$names], use.names = FALSE)
  paste(values[!is.na(values)], collapse = ",")
}

say <- function(...) {
  writeLines(paste0("\n", paste(...)))
  flush(stdout())
}

run <- function(experiment, scenario) {
  say("run", key_of(experiment$configuration), experiment$instance)
  list(cost = as.numeric(readLines(answers, n = 1)))
}

# As in the tuner, each round takes every instance once, with another seed.
pair_order <- function() {
  order <- sample(instances)
  unlist(lapply(sample(seeds), function(seed) (order - 1) * seeds + seed))
}

for (seed in seq_len(repeats)) {
  set.seed(seed)
  scenario <- list(targetRunner = run, instances = pair_order(), sampleInstances = FALSE, deterministic = TRUE,
                   maxExperiments = budget, testType = test, seed = seed, logFile = "")
  if (file.exists(defaults)) scenario$configurationsFile <- defaults
  elites <- irace(scenario = defaultScenario(scenario), parameters = parameters)
  say("winner", key_of(elites[1, ]))
}
