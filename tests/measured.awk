# Sums up `ctest --verbose`: the least and the greatest of each value that a test reports.
/\[ RUN +\]/ { test = $NF }
/FAILED|tests passed/ && !/The following/ { verdicts = verdicts "\n" $0 }
/ measured: / {
  label = $0
  sub(/^[0-9]+: measured: /, "", label)
  sub(/: [^:]*$/, "", label)
  key = test ": " label
  value = $NF + 0
  if (!(key in least)) {
    keys[++count] = key
    least[key] = greatest[key] = value
  }
  if (value < least[key]) least[key] = value
  if (value > greatest[key]) greatest[key] = value
}
END {
  for (i = 1; i <= count; i++) {
    key = keys[i]
    print key ": " least[key] (least[key] == greatest[key] ? "" : " to " greatest[key])
  }
  print verdicts
}
