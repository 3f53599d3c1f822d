% The arrival process of the paper's experiments, per minute.
D0 = [-1.08208 0; 0 -0.035128];
D1 = [1.07488 0.0072; 0.019568 0.01556];
