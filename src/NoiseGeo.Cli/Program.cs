Console.WriteLine($"noisegeo {typeof(Program).Assembly.GetName().Version?.ToString(3)}");
