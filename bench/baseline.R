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

# ELEFAN's restructuring of one sample, over 15 classes, with its peaks numbered.
restructured <- function(counts) {
  values <- numeric(length(counts))
  span <- min(which(counts > 0)):max(which(counts > 0))
  n <- counts[span]
  last <- length(n)
  near <- lapply(seq_len(last), function(i) n[max(1, i - 7):min(last, i + 7)])
  quotient <- ifelse(n > 0, 15 * n / sapply(near, sum), 0)
  v <- quotient / mean(quotient) - 1
  v <- ifelse(v > 0, v * 0.5^(15 - sapply(near, function(x) sum(x > 0))), v * c(rep(1, last - 2), 0.5, 0))
  values[span] <- ifelse(v >= 0, v, ifelse(v == -1, 0, v * sum(v[v > 0]) / -sum(v[v < 0])))
  peak <- cumsum(diff(c(FALSE, values > 0)) == 1) * (values > 0)
  list(values = values, peak = peak, top = tapply(values[peak > 0], peak[peak > 0], max))
}

# One search by differential evolution, of the same size as the core's.
elefan <- function(fish) {
  samples <- lapply(split(fish$count, fish$date), restructured)
  dates <- as.POSIXlt(names(samples))
  times <- (dates$yday + 0.5) / ifelse(dates$year %% 4 == 0, 366, 365)
  esp <- function(p) {
    k <- exp(p[2])
    season <- function(time) p[4] / (2 * pi) * sin(2 * pi * (time - p[5]))
    youngest <- (times - p[3]) %% 1
    shift <- youngest + season(times) - season(p[3])
    cohorts <- seq_len(ceiling(log(20) / k)) - 1
    total <- 0
    for (i in seq_along(samples)) {
      own <- samples[[i]]
      class <- floor(2 * p[1] * (1 - exp(-k * (shift[i] + cohorts)))) + 1
      class <- class[class >= 1 & class <= 72]
      peak <- own$peak[class]
      again <- unique(peak[peak > 0 & duplicated(peak)])
      total <- total + sum(own$values[class[!peak %in% again]]) + sum(own$top[again])
    }
    total
  }
  tally <- tapply(fish$count, fish$length, sum)
  largest <- which(cumsum(tally) >= 0.999 * sum(tally))[[1]] / 2
  low <- c(0.75 * largest, log(0.1), 0, 0, 0)
  high <- c(1.1 * largest, log(6), 1, 1, 1)
  anywhere <- function() runif(5, low, high)
  members <- replicate(600, anywhere())
  scores <- apply(members, 2, esp)
  members <- members[, order(-scores)[1:60]]
  scores <- sort(scores, decreasing = TRUE)[1:60]
  for (i in rep(1:60, 100)) {
    three <- members[, sample(60, 3, replace = TRUE)]
    trial <- three[, 1] + runif(1, 0.3, 0.9) * (three[, 2] - three[, 3])
    trial <- ifelse(runif(5) < 0.1, members[, i], ifelse(trial < low | trial > high, anywhere(), trial))
    score <- esp(trial)
    if (score >= scores[i]) {
      members[, i] <- trial
      scores[i] <- score
    }
  }
  10^(max(scores) / sum(unlist(lapply(samples, `[[`, "top")))) / 10
}

# Length-based SPR by 21 growth-type groups, on a grid of fiftieths of L-infinity.
length_spr <- function(fish) {
  middle <- (1:60 - 0.5) / 50
  tops <- 40:60
  recruits <- dnorm(tops, 50, 5) * c(0.5, rep(1, 19), 0.5)
  ogive <- function(x50, x95) plogis(log(19) * (middle - x50) / (x95 - x50))
  # The time that the recruits spend in each cell, each group's times its own weights.
  stock <- function(m_over_k, f_over_m, open, weights = function(top) 1) {
    z <- m_over_k * (1 + f_over_m * open)
    total <- numeric(60)
    for (g in seq_along(tops)) {
      cells <- seq_len(tops[g])
      alive <- recruits[g] * cumprod(c(1, ((tops[g] - cells) / (tops[g] - cells + 1))^z[cells]))
      total[cells] <- total[cells] + (alive[cells] - alive[cells + 1]) / z[cells] * weights(tops[g])
    }
    total
  }
  selection <- function(p, linf) ogive(exp(p[2]) / linf, exp(p[2]) * (1 + exp(p[3])) / linf)
  spr <- function(p, linf, m_over_k) {
    eggs <- function(top) (ogive(32 / linf * top / 50, 38 / linf * top / 50) * middle^3)[seq_len(top)]
    open <- selection(p, linf)
    sum(stock(m_over_k, exp(p[1]), open, eggs)) / sum(stock(m_over_k, 0, open, eggs))
  }
  lengths <- fish$length
  seen <- fish$count / sum(fish$count)
  centre <- c(log(0.5), log(lengths[which(cumsum(seen) >= 0.2)[1]]), log(0.25), 0)
  cost <- function(p, linf, m_over_k, worth, strays, spread, slip) {
    open <- selection(p, linf)
    under <- c(0, cumsum(open * stock(m_over_k, (1 + exp(p[1])) * exp(slip * p[4]) - 1, open)))
    at <- function(length) {
      place <- pmin.int(50 * length / linf, 60 - 1e-9)
      cell <- floor(place) + 1
      (under[cell] + place %% 1 * (under[cell + 1] - under[cell])) / under[61]
    }
    worth * sum(seen * log(seen / (at(lengths + 1) - at(lengths - 1) + strays / length(seen)))) +
      sum(((p - centre) / c(spread, 0.5, 1, 1))^2) / 2
  }
  best <- optim(centre, cost, NULL, 60, 1.5, sum(fish$count), 1e-5, 3, 0, method = "BFGS")$par
  replicate(1000, {
    linf <- 60 * rlnorm(1, 0, 0.05)
    m_over_k <- 1.5 * rlnorm(1, 0, 0.31)
    fit <- optim(best, cost, NULL, linf, m_over_k, 167, 0.01, 1.5, 0.25, method = "BFGS", hessian = TRUE)
    tryCatch(spr(fit$par + backsolve(chol(fit$hessian), rnorm(4)), linf, m_over_k), error = function(e) NA)
  })
  c(spr(best, 60, 1.5), exp(best[1]))
}

arguments <- commandArgs(trailingOnly = TRUE)
seconds <- system.time(answers <- switch(arguments[1],
  continuous = schaefer(read.csv(arguments[2]), continuous_year),
  discrete = schaefer(read.csv(arguments[2]), yearly_step),
  growth = growth(read.csv(arguments[2], col.names = c("age", "length"))),
  draws = draws(),
  transient = transient(),
  elefan = max(replicate(9, elefan(read.csv(arguments[2], col.names = c("date", "length", "count"))))),
  spr = length_spr(read.csv(arguments[2], col.names = c("length", "count")))
))[["elapsed"]]
# Like the core, R takes the best score of nine searches. The time is that of one.
cat(seconds / if (arguments[1] == "elefan") 9 else 1, answers, "\n")
