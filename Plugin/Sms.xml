<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="Sms2dmReader" label="Sms 2dm Reader" class="vtkSms2dmReader"
      base_proxygroup="flexmeshio_internal" base_proxyname="ResultsReader">
      <Documentation short_help="Read SMS 2DM meshes and their results.">
        Reads the .2dm meshes of SMS, TUFLOW, HYDRO_AS-2D, BASEMENT, SRH-2D and AdH, with node
        strings and the parameters of a Gen2DM model. Results in .dat and XMDF files that are named
        after the mesh are read too, unless Result Files lists others.
      </Documentation>
      <Hints>
        <ReaderFactory extensions="2dm 3dm sup dat xmdf h5"
          file_description="SMS and TUFLOW 2DM meshes and results" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="Sms2dmWriter" label="Sms 2dm Writer" class="vtkSms2dmWriter"
      supports_parallel="1" base_proxygroup="flexmeshio_internal" base_proxyname="TimeWriter">
      <Documentation short_help="Write an SMS 2DM mesh and its results.">
        Writes a .2dm mesh with its ids, materials, node strings and Gen2DM model. Each further
        array becomes a .dat file beside it.
      </Documentation>
      <Hints>
        <WriterFactory extensions="2dm" file_description="SMS 2DM mesh with .dat results" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
