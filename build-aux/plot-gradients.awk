# SPDX-License-Identifier: GPL-3.0-or-later
# Draws the table of bench-gradients as SVG: a panel for each matte, and a line for each method.
BEGIN { FS = " *[|] *"; split("#d55e00 #0072b2 #009e73", colours, " ") }
$2 == "matte" { for (m = 1; m <= 3; m++) methods[m] = $(m + 3) }
$3 ~ /^[0-9]/ {
    if ($2 != mattes[panels]) mattes[++panels] = $2
    bin = ++bins[panels]
    gradient[panels, bin] = $3
    for (m = 1; m <= 3; m++) {
        error[panels, bin, m] = $(m + 3)
        if ($(m + 3) > top) top = $(m + 3)
    }
}

function text(x, y, words, colour) {
    printf "<text x='%d' y='%d' fill='%s'>%s</text>\n", x, y, colour ? colour : "#333", words
}

function height(value) { return 250 - 210 * value / top }

END {
    top = (int(top / 0.02) + 1) * 0.02
    print "<svg xmlns='http://www.w3.org/2000/svg' width='820' height='320'"
    print " font-family='sans-serif' font-size='12' text-anchor='middle'>"
    print "<rect width='820' height='320' fill='white'/>"
    for (p = 1; p <= panels; p++) {
        left = 400 * p - 340
        text(left + 162, 22, mattes[p] ": mean error of alpha")
        text(left + 162, 286, "background gradient, in 8-bit levels a pixel")
        for (value = 0; value < top + 0.001; value += 0.02) {
            printf "<path d='M%d %.1f h324' stroke='#ddd'/>\n", left, height(value)
            text(left - 22, height(value) + 4, sprintf("%.2f", value))
        }
        for (bin = 1; bin <= bins[p]; bin++)
            text(left + 36 * (bin - 1), 268, sprintf("%.1f", gradient[p, bin]))
        for (m = 1; m <= 3; m++) {
            printf "<polyline fill='none' stroke-width='2' stroke='%s' points='", colours[m]
            for (bin = 1; bin <= bins[p]; bin++)
                printf "%d,%.1f ", left + 36 * (bin - 1), height(error[p, bin, m])
            print "'/>"
        }
    }
    for (m = 1; m <= 3; m++) text(190 + 110 * m, 310, methods[m], colours[m])
    print "</svg>"
}
