-- The RMSE of each model on each slice of the test rows, in the latest training run.
SELECT m.model, m.slice, round(m.value, 4) AS rmse, m.rowCount
FROM movielens.model_metrics m
JOIN (SELECT max(runId) AS runId FROM movielens.model_metrics) latest ON latest.runId = m.runId
WHERE m.metric = 'rmse'
ORDER BY slice, rmse, model;
