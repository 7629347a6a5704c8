// Four tickets of the merger of two sorted runs.
#include "queue.glsl"

uniform int run;

out uvec4 tickets;

uint ticket_in_run(int first, int i) { return i < run ? ticket_at(first + i) : 0xffffffffu; }

void main() {
    int place = int(gl_FragCoord.y) * ROW + 4 * int(gl_FragCoord.x);
    int left = place & (-2 * run), right = left + run, ahead = place - left;

    // How many of the tickets ahead of these come from the left run.
    int i = max(0, ahead - run);
    for (int most = min(ahead, run); i < most;) {
        int middle = (i + most) >> 1;
        bool is_taken = ticket_at(left + middle) < ticket_at(right + ahead - middle - 1);
        i = is_taken ? middle + 1 : i;
        most = is_taken ? most : middle;
    }

    tickets = uvec4(0);
    for (int k = 0; k < 4; k++) {
        uint a = ticket_in_run(left, i), b = ticket_in_run(right, ahead + k - i);
        tickets = uvec4(tickets.yzw, min(a, b));
        i += int(a < b);
    }
}
