"""Tables, plots and tests from a study's folder."""
