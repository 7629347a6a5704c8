// Transform feedback draws nothing, but a program needs both stages.
void main() {}
