# The benchmark's work in plain R. Usage: Rscript baseline.R <work> [table.csv]
# Prints the seconds taken, then the answers that the wasm's are compared with.

set.seed(1)

# One year of a Schaefer stock under a catch: the biomass that the index sees, and the next year's.
yearly_step <- function(b, catch, r, k) c(b, max(b + r * b * (1 - b / k) - catch, 1e-3 * b))

continuous_year <- function(b, catch, r, k) {
  f <- catch / b
  for (i in 1:30) {
    a <- r - f
    load <- r / k * b * expm1(a) / a
    mean <- k / r * log1p(load)
    better <- min(catch / mean, 8)
    if (abs(better - f) < 1e-8) break
    f <- better
  }
  c(mean, b * exp(a) / (1 + load))
}

schaefer <- function(series, year) {
  catch <- series$catch
  residuals <- function(p, index) {
    r <- exp(p[1])
    k <- b <- exp(p[2])
    seen <- numeric(length(catch))
    for (t in seq_along(catch)) {
      both <- year(b, catch[t], r, k)
      seen[t] <- both[1]
      b <- both[2]
    }
    gap <- index - log(seen)
    gap - mean(gap)
  }
  fit <- function(index, start) optim(start, function(p) sum(residuals(p, index)^2))$par
  index <- log(series$cpue)
  best <- fit(index, log(c(0.5, 10 * max(catch))))
  errors <- residuals(best, index)
  inflation <- sqrt(length(errors) / (length(errors) - 3))
  msy <- replicate(1000, exp(sum(fit(index - errors + inflation * sample(errors, replace = TRUE), best))) / 4)
  quantile(msy, c(0.1, 0.9))
}

growth <- function(fish) {
  fit <- function(data, start) coef(nls(length ~ linf * (1 - exp(-k * (age - t0))), data, start))
  best <- fit(fish, c(linf = max(fish$length), k = 0.2, t0 = 0))
  refits <- replicate(1000, fit(fish[sample(nrow(fish), replace = TRUE), ], best))
  quantile(refits["linf", ], c(0.025, 0.975))
}

# Sky emperors, as in work.ts. M is Pauly's, draw by draw.
stocks <- function(n) {
  lognormal <- function(mean, cv) rlnorm(n, log(mean) - log1p(cv^2) / 2, sqrt(log1p(cv^2)))
  linf <- rnorm(n, 53.6, 0.08 * 53.6)
  k <- lognormal(0.128, 0.17)
  steepness <- runif(n, 0.8, 0.95)
  data.frame(
    k = k,
    m = 10^(-0.0066 - 0.279 * log10(linf) + 0.6543 * log10(k) + 0.4634 * log10(27)),
    capture = -log(1 - 22.8 / linf) / k,
    maturity = -log(1 - lognormal(27.6, 0.05) / linf) / k,
    ratio = 4 * steepness / (1 - steepness)
  )
}

reference_points <- function(k, m, capture, maturity, ratio) {
  n <- 0:3
  from <- function(age, z) sum(c(1, -3, 3, -1) * exp(-n * k * age) / (z + n * k))
  yield <- function(f) f * exp(-m * capture) * from(capture, m + f)
  fished <- max(capture, maturity)
  safe <- exp(-m * maturity) * from(maturity, m) - exp(-m * fished) * from(fished, m)
  ssb <- function(f) safe + exp(-m * fished - f * (fished - capture)) * from(fished, m + f)
  unfished <- ssb(0)
  recruits <- function(f) max(0, (ratio - unfished / ssb(f)) / (ratio - 1))
  slope <- function(curve, f) (curve(f + 1e-6) - curve(f)) / 1e-6
  root <- function(g) if (g(100) > 0) Inf else uniroot(g, c(0, 100), tol = 1e-6)$root
  first <- slope(yield, 0)
  c(
    f01 = root(function(f) slope(yield, f) - 0.1 * first),
    fmax = root(function(f) slope(yield, f)),
    f_spr = root(function(f) ssb(f) / unfished - 0.2),
    f_ssb = root(function(f) recruits(f) * ssb(f) / unfished - 0.2),
    fmsy = optimize(function(f) yield(f) * recruits(f), c(0, 4 * m), maximum = TRUE, tol = 1e-6)$maximum
  )
}

draws <- function() {
  points <- do.call(mapply, c(reference_points, stocks(10000)))
  apply(points, 1, median)[c("f01", "f_spr", "f_ssb", "fmsy")]
}

# Vectorised over the draws: each matrix has a row for each draw and a column for each age.
transient <- function(n = 3000, years = 20, ages = 30) {
  s <- stocks(n)
  age <- matrix(seq_len(ages) - 1, n, ages, byrow = TRUE)
  part <- function(edge) pmin(pmax(age + 1 - edge, 0), 1)
  selected <- part(s$capture)
  mature <- part(s$maturity)
  spawning_time <- 1 - mature / 2
  fecundity <- mature * (1 - exp(-s$k * (age + spawning_time)))^3
  exposed <- pmax(selected - 1 + spawning_time, 0)
  sd <- sqrt(log1p(0.25^2))
  strength <- matrix(rlnorm(n * (ages + years), -sd^2 / 2, sd), n)
  per_recruit <- function(f) {
    survival <- exp(-s$m - f * selected)
    alive <- matrix(1, n, ages)
    for (a in 2:ages) alive[, a] <- alive[, a - 1] * survival[, a - 1]
    spawning <- fecundity * exp(-s$m * spawning_time - f * exposed)
    list(survival = survival, alive = alive, spawning = spawning, ssb = rowSums(alive * spawning))
  }
  unfished <- per_recruit(0)$ssb
  risk <- function(f) {
    life <- per_recruit(f)
    numbers <- life$alive * pmax(0, (s$ratio - unfished / life$ssb) / (s$ratio - 1)) * strength[, 1:ages]
    lowest <- Inf
    for (year in seq_len(years)) {
      depletion <- rowSums(numbers * life$spawning) / unfished
      lowest <- pmin(lowest, depletion)
      recruits <- s$ratio * depletion / (1 + (s$ratio - 1) * depletion) * strength[, ages + year]
      numbers <- cbind(recruits, (numbers * life$survival)[, -ages])
    }
    mean(lowest < 0.2)
  }
  uniroot(function(f) risk(f) - 0.1, c(0, 1), tol = 1e-3)$root
}

arguments <- commandArgs(trailingOnly = TRUE)
seconds <- system.time(answers <- switch(arguments[1],
  continuous = schaefer(read.csv(arguments[2]), continuous_year),
  discrete = schaefer(read.csv(arguments[2]), yearly_step),
  growth = growth(read.csv(arguments[2], col.names = c("age", "length"))),
  draws = draws(),
  transient = transient()
))[["elapsed"]]
cat(seconds, answers, "\n")
