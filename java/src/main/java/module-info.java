/** Vehicle routing for embedding. */
module ncfrs {
  exports ncfrs;
}
