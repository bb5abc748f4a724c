# shellcheck shell=bash
# Completion for bash and zsh. The command writes it, so it always lists the options that exist.
eval "$(hushwatt completion)"
