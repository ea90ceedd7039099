SELECT sweep, instance, seed, status, objective, iterations, iterations_to_best
FROM run_results
WHERE sweep IN ('failed', 'cancelled', 'waiting')
ORDER BY sweep, seed
