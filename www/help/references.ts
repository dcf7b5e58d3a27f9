/** The five papers behind the calculator, and the works that the methods are credited to. */
export const references = {
  au: "Au, D.W.K. and Kleiber, P. Determining the effect of incidental undersized catches on expected yield per recruit of yellowfin tuna. Southwest Fisheries Center.",
  beverton:
    "Beverton, R.J.H. and Holt, S.J. 1957. On the dynamics of exploited fish populations. HMSO, London.",
  chapman: "Chapman, D.G. and Robson, D.S. 1960. The analysis of a catch curve. Biometrics 16: 354–368.",
  gabriel:
    "Gabriel, K.R. 1978. A simple method of multiple comparisons of means. Journal of the American Statistical Association 73: 724–729.",
  hamel:
    "Hamel, O.S. and Cope, J.M. 2022. Development and considerations for application of a longevity-based prior for the natural mortality rate. Fisheries Research 256: 106477.",
  hewitt:
    "Hewitt, D.A. and Hoenig, J.M. 2005. Comparison of two approaches for estimating natural mortality based on longevity. Fishery Bulletin 103: 433–437.",
  horn: "Horn, P.L. and Sutton, C.P. 2011. The age structure of bluenose commercial catches from the Palliser Bank in 1984–86, and estimates of mortality rates. New Zealand Fisheries Assessment Report 2011/30.",
  kirkwood:
    "Kirkwood, G. and Nicholson, S. Example analysis from the Yield software. Appendix 1 of Pilling and Mees 2000.",
  nishimura:
    "Nishimura and Yatsu. Surplus-production models of splendid alfonsino on the Southern Emperor and Northern Hawaiian Ridge.",
  pilling:
    "Pilling, G.M. and Mees, C.C. 2000. Report on the age-based assessment of sky emperor and green jobfish in the Chagos Archipelago.",
  prager:
    "Prager, M.H. 1994. A suite of extensions to a nonequilibrium surplus-production model. Fishery Bulletin 92: 374–389.",
  ricker:
    "Ricker, W.E. 1975. Computation and interpretation of biological statistics of fish populations. Bulletin of the Fisheries Research Board of Canada 191.",
  shotton:
    "Shotton, R. Yield per recruit analysis of alfonsino and implications for their management in the southern Indian Ocean. Southern Indian Ocean Deepsea Fishers Association.",
  then: "Then, A.Y., Hoenig, J.M., Hall, N.G. and Hewitt, D.A. 2015. Evaluating the predictive performance of empirical estimators of natural mortality rate using information on over 200 fish species. ICES Journal of Marine Science 72: 82–92.",
};
