package ion

func readBack(data []byte, table symbolTable) (Value, error) { return Value{}, errorf("binary imports cannot be written yet") }
