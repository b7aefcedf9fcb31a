"""One module per `gepoc` command, each with `add_arguments` and `run`. Its docstring is the help text."""
