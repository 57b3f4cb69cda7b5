# SPDX-License-Identifier: GPL-3.0-or-later
# Adds up the cases in meson's test log. A program that Check did not sum up counts as one case.

function close_program() {
    if (result == "")
        return
    if (result !~ /exit status (0|77)$/ && !failures)
        failures = 1
    else if (result ~ /exit status 0$/ && !cases)
        cases = 1
    passed += cases > failures ? cases - failures : 0
    failed += failures
    result = ""
    cases = failures = 0
}

/^=+ [0-9]+\/[0-9]+ =+$/ { close_program() }
/^result: / { result = $0 }
/^[0-9]+%: Checks: / { cases += $3; failures += $5 + $7 }

END {
    close_program()
    printf "%d passed, %d failed\n", passed, failed
}
