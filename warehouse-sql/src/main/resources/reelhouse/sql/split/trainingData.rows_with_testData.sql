-- Complete: the two parts hold as many rows as were to be split.
SELECT
    (SELECT count(*) FROM trainingData) + (SELECT count(*) FROM testData) AS measured,
    (SELECT count(*) FROM split_input) AS expected
