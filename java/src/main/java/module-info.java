/** Vehicle routing for embedding. */
@SuppressWarnings("module")
module ncfrs {
  // Jackson finds its annotations where a program has it, and nothing else needs them.
  requires static com.fasterxml.jackson.annotation;

  exports ncfrs;
  opens ncfrs to com.fasterxml.jackson.databind, tools.jackson.databind;
}
