-- Complete: the two parts hold as many rows as ratings does.
SELECT
    (SELECT count(*) FROM trainingData) + (SELECT count(*) FROM testData) AS measured,
    (SELECT count(*) FROM ratings) AS expected
