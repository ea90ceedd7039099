#!/usr/bin/env bash
# Sleeps for 0.1 to 1 s, so that two cores can hold many workers, and notes when. Its tree is for the complete graph
# on four vertices: the optimal star, more often with a larger x, or else a path.
set -eu
start=$EPOCHREALTIME
while (($#)); do
  case $1 in
  --seed) seed=$2 ;;
  --x) x=$2 ;;
  esac
  shift 2
done

RANDOM=$((seed * 101 + x))
sleep "0.$((100 + RANDOM % 900))"
if ((RANDOM % 400 < 100 + x)); then echo tree 0 1 2; else echo tree 0 3 5; fi
echo "$start $EPOCHREALTIME" >>../naps
